package consens.internal.lab.studies.reproduction;

import consens.internal.caching.audit.CostMeter;
import consens.internal.caching.audit.QueryMetrics;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The claims of the paper on cooperative cache invalidation: Figures 1, 3 and 5 to 10, and Section
 * 6.4.
 */
final class CciPaper {
  private static final String UPDATE = "workload.update-interval";
  private static final String SIZE = "workload.item-size";
  private static final String SKEW = "workload.zipf-exponent";
  private static final String FIVE = "protocol=no-cache,per,eas,cci,ecci ";

  /** The studies with a query every 10 s and every 100 s, and those at every pace. */
  private static final String TWO_PACES = "busy|calm";

  private static final String ALL_PACES = "busy|calm|query-.*";

  private static final Choice ZIPF =
      Choice.setting("Zipf queries", "workload.query-pattern=zipf", ".*");
  private static final Choice SLOW =
      Choice.setting("wired hops of 5 ms", "backbone.hop-delay=5ms", ".*");
  private static final Choice STORED =
      Choice.setting("store-and-forward wires", "backbone.forwarding=store-and-forward", ".*");
  private static final Choice LARGE =
      Choice.setting("agents that cache every item", "ecci.cache-size=1000", "ecci");
  private static final Choice PRINTED =
      Choice.setting("agents that vouch as printed", "cci.sponsors=false", "e?cci");

  /** Those that bear on hits and messages. The wires bear on delay as well. */
  private static final List<Reading> CACHES =
      List.of(Reading.of(ZIPF), Reading.of(LARGE), Reading.of(PRINTED), Reading.of(ZIPF, PRINTED));

  private static final List<Reading> CACHES_AND_WIRES =
      Stream.concat(
              CACHES.stream(),
              Stream.of(
                  Reading.of(SLOW),
                  Reading.of(STORED),
                  Reading.of(SLOW, LARGE),
                  Reading.of(STORED, LARGE),
                  Reading.of(SLOW, PRINTED),
                  Reading.of(SLOW, LARGE, PRINTED),
                  Reading.of(STORED, LARGE, PRINTED)))
          .toList();

  private static final Choice RELATIVE = Choice.wording("57% as a relative gain");
  private static final Choice OWN_COPY =
      Choice.wording("any valid copy in the vehicle as a local hit");

  private CciPaper() {}

  static Paper of(boolean full) {
    BiFunction<String, String, Study> study =
        (name, words) -> Study.of(name, "roadside", words, full);
    String updates = UPDATE + "=(1s),10s,(50s),100s,(1000s)";
    List<Study> studies = new ArrayList<>();
    studies.add(
        study.apply(
            "speeds",
            "duration=3h warmup=100min protocol=ets,eas nodes=50 mobility.length=3750m"
                + " workload.query-interval=50s "
                + UPDATE
                + "=10s,100s ir.interval=10s,20s mobility.speed=20km/h,(60km/h),100km/h"));
    for (int pace : full ? List.of(5, 10, 20, 50, 100) : List.of(10, 30, 100)) {
      String name = pace == 10 ? "busy" : pace == 100 ? "calm" : "query-" + pace + "s";
      studies.add(
          study.apply(
              name, paced(pace) + (name.startsWith("query") ? UPDATE + "=10s,100s" : updates)));
    }
    studies.add(study.apply("sizes", paced(10) + SIZE + "=1KiB,(10KiB),50KiB,(100KiB),(500KiB)"));
    studies.add(
        study.apply(
            "skews",
            paced(10)
                + "protocol=no-cache,cci,ecci workload.query-pattern=zipf "
                + SKEW
                + "=0,(0.4),0.8"));
    // ECCI's best case: agents have had the time to fetch even the cold items, and few change.
    studies.add(
        study.apply(
            "long",
            "protocol=per,eas,ecci warmup=6000s duration=7000s "
                + SIZE
                + "=1KiB "
                + UPDATE
                + "=1000s"));
    return new Paper(
        "cci",
        "Lim, Yu and Das, \"Cache invalidation strategies for Internet-based vehicular ad hoc"
            + " networks\" (2012)",
        studies,
        Stream.of(
                CciSpeedClaims.all(),
                CciModelClaims.all(),
                delay(),
                hits(),
                splitOfHits(),
                sizes(),
                overhead(),
                headlines())
            .flatMap(List::stream)
            .toList());
  }

  /** A vehicle's cache is full after some 120 queries, and the next 30 count. */
  private static String paced(int seconds) {
    return FIVE
        + "workload.query-interval="
        + seconds
        + "s warmup="
        + 120 * seconds
        + "s duration="
        + 150 * seconds
        + "s ";
  }

  private static List<Claim> delay() {
    String both = "§6.3.1–2, Figs. 5, 7";
    return Stream.of(
            new Claim(
                "§6.3.1, Fig. 5",
                "CCI's delay falls as updates get rarer",
                lab ->
                    lab.across(
                        lab.studies(TWO_PACES)
                            .map(at -> at.protocol("cci"))
                            .map(at -> at.last(UPDATE).delay().below(at.first(UPDATE).delay())))),
            new Claim(
                    "§6.3.1, Fig. 5",
                    "CCI's delay is greater with rarer queries",
                    lab ->
                        lab.across(
                            lab.study("calm")
                                .protocol("cci")
                                .each(
                                    UPDATE,
                                    at ->
                                        at.delay()
                                            .above(
                                                lab.study("busy")
                                                    .protocol("cci")
                                                    .where(UPDATE, at.value(UPDATE))
                                                    .delay()))))
                .alsoRead(Choice.ON_AVERAGE),
            new Claim(
                    both,
                    "CCI has less delay than PER",
                    lab -> everywhere(lab, ALL_PACES, at -> faster(at, "cci", "per")))
                .alsoRead(Choice.ON_AVERAGE),
            new Claim(
                    both,
                    "CCI has less delay than EAS",
                    lab -> everywhere(lab, ALL_PACES, at -> faster(at, "cci", "eas")))
                .alsoRead(Choice.ON_AVERAGE),
            new Claim(
                "§6.3.1, Fig. 5",
                "ECCI has the least delay at all update intervals",
                lab -> everywhere(lab, TWO_PACES, CciPaper::ecciIsFastest)),
            new Claim(
                "§6.3.2, Fig. 7b",
                "With rare updates, EAS has less delay than PER",
                lab -> atEveryPace(lab, "100s", at -> faster(at, "eas", "per"))),
            new Claim(
                    "§6.3.2, Fig. 7b",
                    "With rare updates, ECCI has less delay than EAS",
                    lab -> atEveryPace(lab, "100s", at -> faster(at, "ecci", "eas")))
                .alsoRead(Choice.ON_AVERAGE))
        .map(claim -> claim.alsoRun(CACHES_AND_WIRES))
        .toList();
  }

  private static List<Claim> hits() {

    return Stream.of(
            new Claim(
                "§6.3.1, Fig. 6",
                "CCI's hits rise as updates get rarer",
                lab ->
                    lab.across(
                        lab.studies(TWO_PACES)
                            .map(
                                at ->
                                    hits(at.last(UPDATE), "cci")
                                        .above(hits(at.first(UPDATE), "cci"))))),
            new Claim(
                    "§6.3.1–2, Figs. 6, 8",
                    "CCI has more hits than PER",
                    lab -> everywhere(lab, ALL_PACES, at -> hits(at, "cci").above(hits(at, "per"))))
                .alsoRead(Choice.ON_AVERAGE),
            new Claim(
                    "§6.3.1–2, Figs. 6, 8",
                    "CCI has more hits than EAS",
                    lab -> everywhere(lab, ALL_PACES, at -> hits(at, "cci").above(hits(at, "eas"))))
                .alsoRead(Choice.ON_AVERAGE),
            new Claim(
                "§6.3.1–2, Figs. 6, 8",
                "ECCI has the most hits at all intervals",
                lab ->
                    everywhere(
                        lab,
                        ALL_PACES,
                        at ->
                            hits(at, "ecci")
                                .above(
                                    Series.greatest(
                                        Stream.of("per", "eas", "cci")
                                            .map(other -> hits(at, other)))))))
        .map(claim -> claim.alsoRun(CACHES))
        .toList();
  }

  private static List<Claim> splitOfHits() {
    String split = "§6.3.3, Fig. 9a";
    return Stream.of(
            new Claim(
                    split,
                    "At 10 s and 100 s, CCI has the most remote hits",
                    lab -> {
                      Grid at = lab.study("busy").where(UPDATE, "100s");
                      return remoteHits(at, "cci").above(remoteHits(at, "ecci"));
                    })
                .alsoRead(OWN_COPY),
            new Claim(
                    split,
                    "At 10 s and 100 s, ECCI has the most local hits",
                    lab -> {
                      Grid at = lab.study("busy").where(UPDATE, "100s");
                      return localHits(at, "ecci")
                          .above(
                              Series.greatest(
                                  Stream.of("per", "eas", "cci")
                                      .map(other -> localHits(at, other))));
                    })
                .alsoRead(OWN_COPY),
            new Claim(
                split,
                "At 100 s and 10 s, CCI and ECCI rely on remote hits",
                lab -> {
                  Grid at = lab.study("calm").where(UPDATE, "10s");
                  return lab.across(
                      Stream.of("cci", "ecci")
                          .map(
                              scheme ->
                                  remoteHits(at, scheme).above(localHits(at, scheme)).at(scheme)));
                }))
        .map(claim -> claim.alsoRun(CACHES))
        .toList();
  }

  private static List<Claim> sizes() {
    String place = "§6.3.4, Fig. 9b";
    return Stream.of(
            new Claim(
                place,
                "ECCI has the least delay at all item sizes",
                lab -> lab.across(lab.study("sizes").each(SIZE, CciPaper::ecciIsFastest))),
            new Claim(
                place,
                "Its lead over no cache grows with the size",
                lab ->
                    lead(lab.study("sizes").last(SIZE), "ecci")
                        .above(lead(lab.study("sizes").first(SIZE), "ecci"))))
        .map(claim -> claim.alsoRun(CACHES_AND_WIRES))
        .toList();
  }

  private static List<Claim> overhead() {
    String place = "§6.3.5, Fig. 10";
    BiFunction<Grid, String, Series> messages =
        (at, protocol) -> at.protocol(protocol).get(CostMeter.MESSAGES);
    return Stream.of(
            new Claim(
                place,
                "PER takes six transmissions a query",
                lab ->
                    fourPairs(
                        lab,
                        at -> {
                          Series sent = messages.apply(at, "per");
                          return lab.similar(sent, sent.map(any -> 6), 0);
                        })),
            new Claim(
                    place,
                    "CCI takes fewer transmissions than PER",
                    lab ->
                        fourPairs(
                            lab, at -> messages.apply(at, "cci").below(messages.apply(at, "per"))))
                .alsoRead(Choice.ON_AVERAGE),
            new Claim(
                    place,
                    "ECCI takes fewer transmissions than PER",
                    lab ->
                        fourPairs(
                            lab, at -> messages.apply(at, "ecci").below(messages.apply(at, "per"))))
                .alsoRead(Choice.ON_AVERAGE),
            new Claim(
                place,
                "At 100 s and 10 s, EAS takes the most",
                lab -> {
                  Grid at = lab.study("calm").where(UPDATE, "10s");
                  return messages
                      .apply(at, "eas")
                      .above(
                          Series.greatest(
                              Stream.of("no-cache", "per", "cci", "ecci")
                                  .map(other -> messages.apply(at, other))));
                }))
        .map(claim -> claim.alsoRun(CACHES))
        .toList();
  }

  private static List<Claim> headlines() {
    return List.of(
        new Claim(
            "§6.4",
            "Caching saves less delay under uniform access than under Zipf",
            lab ->
                lab.across(
                    Stream.of("cci", "ecci")
                        .map(
                            scheme ->
                                lead(lab.study("skews").first(SKEW), scheme)
                                    .below(lead(lab.study("skews").last(SKEW), scheme))
                                    .at(scheme)))),
        new Claim(
                "Abstract",
                "Up to 69% less delay than PER or EAS",
                lab ->
                    best(
                            lab,
                            (at, prior) ->
                                at.protocol("ecci").delay().savingOn(at.protocol(prior).delay()))
                        .atLeast(0.69))
            .alsoRun(CACHES_AND_WIRES),
        new Claim(
                "Abstract",
                "Up to 57% more hits than PER or EAS",
                lab ->
                    best(
                            lab,
                            (at, prior) ->
                                lab.reads(RELATIVE)
                                    ? hits(at, "ecci").over(hits(at, prior)).map(ratio -> ratio - 1)
                                    : hits(at, "ecci").minus(hits(at, prior)))
                        .atLeast(0.57))
            .alsoRun(CACHES)
            .alsoRead(RELATIVE));
  }

  private static Finding faster(Grid at, String one, String other) {
    return at.protocol(one).delay().below(at.protocol(other).delay());
  }

  private static Finding ecciIsFastest(Grid at) {
    return at.protocol("ecci")
        .delay()
        .below(
            Series.least(Stream.of("per", "eas", "cci").map(other -> at.protocol(other).delay())));
  }

  private static Series lead(Grid at, String scheme) {
    return at.protocol("no-cache").delay().minus(at.protocol(scheme).delay());
  }

  /** As the paper counts them: an answer from a cache, which it takes to be valid. */
  private static Series hits(Grid at, String protocol) {
    Grid point = at.protocol(protocol);
    return protocol.endsWith("cci")
        ? point.get("paper_local_hit_ratio").plus(point.get("paper_remote_hit_ratio"))
        : point.hits().plus(point.get(QueryMetrics.STALE));
  }

  private static Series remoteHits(Grid at, String protocol) {
    return at.protocol(protocol)
        .get(
            protocol.endsWith("cci") && !at.lab().reads(OWN_COPY)
                ? "paper_remote_hit_ratio"
                : QueryMetrics.REMOTE_HIT.name());
  }

  private static Series localHits(Grid at, String protocol) {
    return hits(at, protocol).minus(remoteHits(at, protocol));
  }

  private static Finding everywhere(Lab lab, String paces, Function<Grid, Finding> test) {
    return lab.across(
        lab.studies(paces)
            .flatMap(
                grid -> grid.each(UPDATE, test).map(finding -> finding.at(grid.study().name()))));
  }

  private static Finding atEveryPace(Lab lab, String update, Function<Grid, Finding> test) {
    return lab.across(
        lab.studies(ALL_PACES)
            .map(grid -> test.apply(grid.where(UPDATE, update)).at(grid.study().name())));
  }

  /** The pairs of query and update intervals of 10 s and 100 s. */
  private static Finding fourPairs(Lab lab, Function<Grid, Finding> test) {
    return lab.across(
        lab.studies(TWO_PACES)
            .flatMap(
                grid ->
                    Stream.of("10s", "100s")
                        .map(
                            update ->
                                test.apply(grid.where(UPDATE, update))
                                    .at(grid.study().name() + ": update-interval " + update))));
  }

  /** The largest advantage in any of the studies. */
  private static Series best(Lab lab, BiFunction<Grid, String, Series> advantage) {
    return Series.greatest(
        Stream.of(
                lab.studies(ALL_PACES).flatMap(grid -> grid.along(UPDATE)),
                lab.study("sizes").along(SIZE),
                lab.studies("long"))
            .flatMap(Function.identity())
            .flatMap(at -> Stream.of("per", "eas").map(prior -> advantage.apply(at, prior))));
  }
}
