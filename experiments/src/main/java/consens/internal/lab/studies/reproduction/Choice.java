package consens.internal.lab.studies.reproduction;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Another way to settle something that a paper leaves open, or words in two ways.
 *
 * @param name reads well after "with"
 * @param settings what it sets in the runs. A choice that sets nothing changes only how a claim is
 *     tested.
 * @param concerns the protocols that the settings are for
 */
record Choice(String name, List<String> settings, Predicate<String> concerns) {
  /** For a claim that does not say "for all". */
  static final Choice ON_AVERAGE = wording("the mean over the sweep");

  /** For "similar", which otherwise means within 5% of the value itself. */
  static final Choice BY_EYE = wording("5% of the plot's height as similar");

  static Choice wording(String name) {
    return new Choice(name, List.of(), protocol -> false);
  }

  static Choice setting(String name, String assignment, String protocols) {
    return new Choice(name, List.of(assignment), Pattern.compile(protocols).asMatchPredicate());
  }

  /** Its part in the name of a folder. */
  String slug() {
    return String.join("-", settings).replaceAll("[a-z]+\\.", "").replace('=', '-');
  }
}
