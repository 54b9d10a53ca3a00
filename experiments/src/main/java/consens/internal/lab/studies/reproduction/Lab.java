package consens.internal.lab.studies.reproduction;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A paper's studies on one channel, under one reading. */
final class Lab {
  private static final double SIMILAR = 0.05;

  private final List<Study> studies;
  private final Evidence evidence;
  private final String channel;
  private final Reading reading;
  private final Set<Choice> applied = new HashSet<>();

  Lab(List<Study> studies, Evidence evidence, String channel, Reading reading) {
    this.studies = studies;
    this.evidence = evidence;
    this.channel = channel;
    this.reading = reading;
  }

  Grid study(String name) {
    return studies(name).findFirst().orElseThrow();
  }

  /** Those whose names match a pattern, in the paper's order. */
  Stream<Grid> studies(String pattern) {
    return studies.stream()
        .filter(study -> study.name().matches(pattern))
        .map(study -> new Grid(this, study, Map.of("channel", channel)));
  }

  boolean reads(Choice choice) {
    return reading.choices().contains(choice);
  }

  /** A claim about several cases: about each of them, or under one reading about their mean. */
  Finding across(Stream<Finding> cases) {
    return reads(Choice.ON_AVERAGE) ? Finding.mean(cases.toList()) : Finding.worst(cases.toList());
  }

  /** The claim that a figure is much like another, on a plot of some height. */
  Finding similar(Series one, Series other, double height) {
    return one.near(other, SIMILAR * (reads(Choice.BY_EYE) ? height : other.mean()));
  }

  Evidence evidence() {
    return evidence;
  }

  Evidence.Point point(Study study, Map<String, String> values) {
    Reading setUp = reading.setUpOf(requireNonNull(values.get("protocol")));
    applied.addAll(setUp.choices());
    return new Evidence.Point(study, setUp, values);
  }

  /** Whether each of the reading's settings has changed some run that was looked at. */
  boolean hasUsedItsSettings() {
    return applied.containsAll(reading.setUp().choices());
  }
}
