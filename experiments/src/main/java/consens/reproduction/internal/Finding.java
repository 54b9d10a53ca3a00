package consens.reproduction.internal;

import consens.results.internal.Estimate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * What the runs say of a claim.
 *
 * @param figures the numbers behind the verdict, in a few words
 */
public record Finding(Verdict verdict, String figures) {
  /** Whether the 95% interval of a claim's margin lies above zero, below it, or across it. */
  public enum Verdict {
    HOLDS,
    UNDECIDED,
    DOES_NOT_HOLD;

    /** In words. */
    public String words() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** Judges a margin that is positive where the claim is true. */
  static Finding of(Series margin, String figures) {
    Estimate estimate = margin.estimate().orElse(null);
    if (estimate == null || estimate.halfWidth().isEmpty()) {
      return new Finding(Verdict.UNDECIDED, figures);
    }
    double halfWidth = estimate.halfWidth().getAsDouble();
    return new Finding(
        estimate.mean() > halfWidth
            ? Verdict.HOLDS
            : estimate.mean() <= -halfWidth ? Verdict.DOES_NOT_HOLD : Verdict.UNDECIDED,
        figures);
  }

  /** A claim about all of several cases is as good as the worst. */
  static Finding all(Stream<Finding> cases) {
    List<Finding> list = cases.toList();
    Finding worst = Collections.max(list, Comparator.comparing(Finding::verdict));
    long holding = list.stream().filter(finding -> finding.verdict == Verdict.HOLDS).count();
    return list.size() == 1
        ? worst
        : new Finding(worst.verdict, holding + " of " + list.size() + "; " + worst.figures);
  }

  Finding at(String place) {
    return new Finding(verdict, place + ": " + figures);
  }
}
