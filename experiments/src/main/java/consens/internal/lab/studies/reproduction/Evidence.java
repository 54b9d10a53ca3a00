package consens.internal.lab.studies.reproduction;

import java.util.Map;

/** Where a claim's test gets its figures. */
interface Evidence {
  /**
   * One point of a study.
   *
   * @param setUp the choices that change its runs
   * @param values of the swept keys that it depends on, and of the channel
   */
  record Point(Study study, Reading setUp, Map<String, String> values) {}

  /** A column of the results, in each run of a point. */
  Series column(Point point, String name);

  /** The seconds that count in each run of a point. */
  double countedSeconds(Point point);

  /** The seconds after which a query of that point is given up. */
  double timeout(Point point);
}
