package consens.protocol;

import consens.net.PortListener;

/** The part of a protocol that answers one node's queries. */
public interface Client extends PortListener {
  /** The user asks. Answer now or later. */
  void onQuery(Query query);

  /** A query has stayed open for too long and is closed. Forget it. */
  void onTimeout(Query query);

  /** How many copies it holds. This shows whether the warm-up filled the caches. */
  default int cachedItems() {
    return 0;
  }

  /** Its present role in a word, such as "relay", or empty. The replay shows it. Change nothing. */
  default String role() {
    return "";
  }
}
