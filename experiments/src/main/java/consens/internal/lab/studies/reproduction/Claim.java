package consens.internal.lab.studies.reproduction;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Something that a paper says, with its test.
 *
 * @param place the section or figure that says it
 * @param setUps the other ways to run its experiment
 * @param wordings the other ways to understand it, which are tried in every combination
 */
record Claim(
    String place,
    String text,
    Function<Lab, Finding> test,
    List<Reading> setUps,
    List<Choice> wordings) {
  Claim(String place, String text, Function<Lab, Finding> test) {
    this(place, text, test, List.of(), List.of());
  }

  Claim alsoRun(List<Reading> others) {
    return new Claim(place, text, test, others, wordings);
  }

  Claim alsoRead(Choice... others) {
    return new Claim(place, text, test, setUps, List.of(others));
  }

  /** Ours first. */
  List<Reading> readings() {
    List<Reading> readings = new ArrayList<>(List.of(Reading.OURS));
    readings.addAll(setUps);
    for (Choice wording : wordings) {
      readings.addAll(readings.stream().map(reading -> reading.and(wording)).toList());
    }
    return readings;
  }
}
