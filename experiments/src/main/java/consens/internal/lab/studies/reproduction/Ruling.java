package consens.internal.lab.studies.reproduction;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The verdict on a claim on one channel, over all its readings.
 *
 * @param findings by reading, ours first
 * @param reason the choices that the verdict depends on, if any
 */
record Ruling(Verdict verdict, String reason, Map<Reading, Finding> findings) {
  /** Any verdict but "depends" needs all readings to agree. */
  static Ruling of(Map<Reading, Finding> findings) {
    Verdict ours = requireNonNull(findings.get(Reading.OURS)).verdict();
    List<String> others =
        Stream.of(Verdict.HOLDS, Verdict.UNDECIDED, Verdict.DOES_NOT_HOLD)
            .filter(verdict -> verdict != ours)
            .flatMap(verdict -> choicesGiving(findings, verdict).stream())
            .toList();
    return others.isEmpty()
        ? new Ruling(ours, "", findings)
        : new Ruling(
            Verdict.DEPENDS,
            outcome(ours) + " as we read it; " + String.join("; ", others),
            findings);
  }

  /**
   * The other set-ups are run on the ideal channel alone. Unless the claim fails under all of them
   * there, a failure of ours on the radio does not refute it.
   */
  Ruling beside(Ruling ideal) {
    Map<Reading, Finding> untried = new LinkedHashMap<>(ideal.findings);
    untried.keySet().removeAll(findings.keySet());
    Optional<String> escape =
        choicesGiving(untried, Verdict.HOLDS).or(() -> choicesGiving(untried, Verdict.UNDECIDED));
    return verdict == Verdict.DOES_NOT_HOLD && escape.isPresent()
        ? new Ruling(
            Verdict.DEPENDS, "fails as we read it; on the ideal channel " + escape.get(), findings)
        : this;
  }

  Finding ours() {
    return requireNonNull(findings.get(Reading.OURS));
  }

  /** Names the readings with a verdict, but not one that only adds to another of them. */
  private static Optional<String> choicesGiving(Map<Reading, Finding> findings, Verdict verdict) {
    List<Reading> all =
        findings.entrySet().stream()
            .filter(entry -> entry.getValue().verdict() == verdict)
            .map(Map.Entry::getKey)
            .toList();
    List<String> least =
        all.stream()
            .filter(reading -> all.stream().filter(reading::includes).count() == 1)
            .map(Reading::name)
            .toList();
    return least.isEmpty()
        ? Optional.empty()
        : Optional.of(outcome(verdict) + " with " + String.join(", or with ", least));
  }

  private static String outcome(Verdict verdict) {
    return verdict == Verdict.DOES_NOT_HOLD ? "fails" : verdict.words();
  }
}
