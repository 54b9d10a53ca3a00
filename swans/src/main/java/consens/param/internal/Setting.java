package consens.param.internal;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A value as it was written.
 *
 * @param place where it was written, such as {@code cell.toml:12} or {@code --set}
 */
public record Setting(String text, String place) {
  /** Reads {@code key=value} strings. A later one replaces an earlier one with its key. */
  public static Map<String, Setting> parseAll(String... assignments) {
    Map<String, Setting> settings = new LinkedHashMap<>();
    for (String assignment : assignments) {
      String[] parts = assignment.split("=", 2);
      settings.put(parts[0], new Setting(parts[1], "settings"));
    }
    return settings;
  }
}
