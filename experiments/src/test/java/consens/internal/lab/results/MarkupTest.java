package consens.internal.lab.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MarkupTest {
  private static final Table TABLE =
      new Table(
          List.of("variant", "hit %"),
          List.of(
              List.of("</script><b>", "1.5 ± 0.2"),
              List.of("$(id)", "-3"),
              List.of("[a|b]\n\\input{x}_&", "-")),
          1);

  @Test
  void namesStayTextInLatex() {
    assertThat(Markup.latex(TABLE, "95%"))
        .contains(
            "\\caption{95\\%}",
            "variant & hit \\% \\\\\n",
            "\\textless{}/script\\textgreater{}\\textless{}b\\textgreater{} & $1.5 \\pm 0.2$",
            "\n\\$(id) & $-3$",
            "\n{[}a\\textbar{}b] \\textbackslash{}input\\{x\\}\\_\\& & -- \\\\\n");
  }

  @Test
  void namesStayTextInMarkdown() {
    assertThat(Markup.markdown(TABLE, ""))
        .contains(
            "| &lt;/script&gt;&lt;b&gt; | 1.5 ± 0.2 |",
            "| \\$(id) | -3 |",
            "| \\[a\\|b\\] \\\\input{x}\\_&amp; | - |");
  }
}
