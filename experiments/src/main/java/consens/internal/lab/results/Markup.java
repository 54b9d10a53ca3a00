package consens.internal.lab.results;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tables of plain text in Markdown and LaTeX, in which every name stays text. */
public final class Markup {
  private Markup() {}

  /** The table, and its caption below. */
  public static String markdown(Table table, String caption) {
    List<List<String>> rows =
        table.rows().stream()
            .map(row -> convert(row, table.textColumns(), Markup::markdownText, cell -> cell))
            .toList();
    List<String> headers = table.headers().stream().map(Markup::markdownText).toList();
    return new Table(headers, rows, table.textColumns()).toMarkdown()
        + "\n"
        + markdownText(caption)
        + "\n";
  }

  /** A floating table. It needs the package booktabs. */
  public static String latex(Table table, String caption) {
    int words = table.textColumns();
    String rows =
        table.rows().stream()
            .map(row -> line(convert(row, words, Markup::latexText, Markup::latexNumber)))
            .collect(Collectors.joining());
    return "% Needs \\usepackage{booktabs}\n\\begin{table*}\n\\centering\\footnotesize\n\\caption{"
        + latexText(caption)
        + "}\n\\begin{tabular}{"
        + "l".repeat(words)
        + "r".repeat(table.headers().size() - words)
        + "}\n\\toprule\n"
        + line(table.headers().stream().map(Markup::latexText).toList())
        + "\\midrule\n"
        + rows
        + "\\bottomrule\n\\end{tabular}\n\\end{table*}\n";
  }

  private static List<String> convert(
      List<String> row, int words, UnaryOperator<String> word, UnaryOperator<String> number) {
    return IntStream.range(0, row.size())
        .mapToObj(column -> (column < words ? word : number).apply(row.get(column)))
        .toList();
  }

  private static String line(List<String> cells) {
    return String.join(" & ", cells) + " \\\\\n";
  }

  private static String markdownText(String text) {
    return text.replaceAll("\\p{Cc}", " ")
        .replaceAll("[\\\\`*_\\[\\]|$~]", "\\\\$0")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }

  private static String latexNumber(String cell) {
    return cell.equals("-") ? "--" : "$" + cell.replace("±", "\\pm") + "$";
  }

  private static String latexText(String text) {
    StringBuilder latex = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      latex.append(
          switch (c) {
            case '&', '%', '$', '#', '_', '{', '}' -> "\\" + c;
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            case '`' -> "\\textasciigrave{}";
            case '"' -> "\\texttt{\\char34}";
            case '±' -> "$\\pm$";
            // At the start of a row these would be read as arguments of the rule or break before.
            case '[', '*', '(' -> i == 0 ? "{" + c + "}" : "" + c;
            case '-' -> text.startsWith("--", i) ? "-{}" : "-";
            default -> Character.isISOControl(c) ? " " : "" + c;
          });
    }
    return latex.toString();
  }
}
