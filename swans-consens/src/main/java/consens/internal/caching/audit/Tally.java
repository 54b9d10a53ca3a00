package consens.internal.caching.audit;

import consens.internal.caching.workload.IssuedQuery;
import consens.internal.stack.metric.Delays;
import consens.internal.stack.metric.Measurements;
import consens.kernel.Time;
import consens.protocol.Query;

/** The counted queries of some nodes. */
final class Tally {

  private final Delays delays = new Delays();
  private final double[] waits = new double[QueryMetrics.WAITS.size()];
  private long queries;
  private long answered;
  private double totalDelay;
  private long unreachable;
  private long answeredReachable;
  private double reachableDelay;
  private long hits;
  private long remoteHits;
  private long opportunistic;
  private long lazy;
  private long stale;
  private long oldest;
  private int worstWindow;
  private long violations;

  long answered() {
    return answered;
  }

  void countQuery(IssuedQuery query) {
    queries++;
    unreachable += query.wasUnreachable() ? 1 : 0;
  }

  void countAnswer(IssuedQuery query, Query.Answer how, boolean fresh, long now) {
    long delay = now - query.issuedAt();
    answered++;
    totalDelay += (double) delay;
    delays.add(delay);
    if (!query.wasUnreachable()) {
      answeredReachable++;
      reachableDelay += (double) delay;
    }
    query.addWaitsTo(waits, now);
    hits += fresh && how != Query.Answer.DOWNLOADED && how != Query.Answer.REMOTE ? 1 : 0;
    remoteHits += how == Query.Answer.REMOTE ? 1 : 0;
    opportunistic += how == Query.Answer.OPPORTUNISTIC ? 1 : 0;
    lazy += how == Query.Answer.LAZY ? 1 : 0;
  }

  void countStale(long age, int inWindow, boolean violation) {
    stale++;
    oldest = Math.max(oldest, age);
    worstWindow = Math.max(worstWindow, inWindow);
    violations += violation ? 1 : 0;
  }

  void measure(Measurements results) {
    results.put(QueryMetrics.QUERIES, (double) queries);
    results.putRatio(QueryMetrics.ANSWERED, answered, queries);
    results.put(QueryMetrics.VIOLATIONS, (double) violations);
    results.putRatio(QueryMetrics.UNREACHABLE, unreachable, queries);
    if (answeredReachable > 0) {
      results.put(QueryMetrics.DELAY_REACHABLE, reachableDelay / Time.SECOND / answeredReachable);
    }
    if (answered == 0) {
      return;
    }
    results.put(QueryMetrics.DELAY_MEAN, totalDelay / Time.SECOND / answered);
    results.putDelays(delays);
    results.put(QueryMetrics.DELAY_P50, delays.percentile(50));
    results.put(QueryMetrics.DELAY_P95, delays.percentile(95));
    results.put(QueryMetrics.DELAY_P99, delays.percentile(99));
    results.putRatio(QueryMetrics.HIT, hits, answered);
    results.putRatio(QueryMetrics.REMOTE_HIT, remoteHits, answered);
    results.putRatio(QueryMetrics.STALE, stale, answered);
    results.put(QueryMetrics.STALE_AGE, Time.toSeconds(oldest));
    results.put(QueryMetrics.WORST_WINDOW, worstWindow);
    results.putRatio(QueryMetrics.OPPORTUNISTIC, opportunistic, answered);
    results.putRatio(QueryMetrics.LAZY, lazy, answered);
    for (int i = 0; i < waits.length; i++) {
      results.put(QueryMetrics.WAITS.get(i), waits[i] / Time.SECOND / answered);
    }
  }
}
