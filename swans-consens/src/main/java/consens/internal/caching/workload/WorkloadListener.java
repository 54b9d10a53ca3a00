package consens.internal.caching.workload;

import consens.protocol.Query;

/** What the workload announces. These events carry the truth, so no protocol gets them. */
public interface WorkloadListener {
  /** A user asks. */
  default void onQuery(IssuedQuery query) {}

  /** A protocol has answered. */
  default void onAnswer(IssuedQuery query, TrueVersion version, Query.Answer how) {}

  /** A query is closed without an answer. */
  default void onTimeout(IssuedQuery query) {}

  /** A source has written a new version. */
  default void onUpdate(TrueVersion version) {}
}
