package consens.testing;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** The rows of a result table, each by the names of the columns. */
public record Csv(List<Map<String, String>> rows) {
  public static Csv read(Path file) {
    try (Reader in = Files.newBufferedReader(file)) {
      CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
      return new Csv(format.parse(in).stream().map(CSVRecord::toMap).toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Csv where(String column, String value) {
    return new Csv(rows.stream().filter(row -> row.get(column).equals(value)).toList());
  }

  public double[] numbers(String column) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row.get(column))).toArray();
  }
}
