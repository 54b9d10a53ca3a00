package consens.param.internal;

/**
 * A value as it was written.
 *
 * @param place where it was written, such as {@code cell.toml:12} or {@code --set}
 */
public record Setting(String text, String place) {}
