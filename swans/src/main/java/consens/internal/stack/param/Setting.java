package consens.internal.stack.param;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A value as it was written.
 *
 * @param place where it was written, such as {@code cell.toml:12} or {@code --set}
 * @param isPreset whether it comes from a bundled scenario, and so gives way as a default does
 */
public record Setting(String text, String place, boolean isPreset) {
  /** A value that the user wrote. */
  public Setting(String text, String place) {
    this(text, place, false);
  }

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
