package consens.internal.protocols.cooperative;

import consens.internal.protocols.cooperative.CoacsMessages.Hit;
import consens.internal.protocols.cooperative.CoacsMessages.Listing;
import consens.internal.protocols.cooperative.CoacsMessages.Lookup;
import consens.protocol.Host;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;

/** A query directory: the index of who caches what, with one queue for hits and one for misses. */
final class DirectoryRole {
  private final Host host;
  private final Election election;
  private final CoacsNode.Post post;
  private final long lookupTime;
  private final Int2IntOpenHashMap cachedAt = new Int2IntOpenHashMap();

  // A queue that serves in order, each in the same time, is known by when it will be empty.
  private long hitsDoneAt;
  private long missesDoneAt;

  DirectoryRole(Host host, Coacs coacs, Election election, CoacsNode.Post post) {
    this.host = host;
    this.election = election;
    this.post = post;
    lookupTime = coacs.lookupTime();
  }

  void onListing(int node, Listing listing) {
    for (int item : listing.items()) {
      if (listing.held()) {
        unlist(item, node);
        cachedAt.put(item, node);
      } else {
        cachedAt.remove(item, node);
      }
    }
  }

  void onLookup(Lookup arrived) {
    Lookup lookup = arrived.after(host.node().id());
    if (lookup.isRepeat()) {
      unlist(lookup.item(), lookup.requester());
    }
    long now = host.now();
    if (cachedAt.containsKey(lookup.item())) {
      int node = cachedAt.get(lookup.item());
      hitsDoneAt = Math.max(hitsDoneAt, now) + lookupTime;
      host.node().clock().after(hitsDoneAt - now, () -> post.send(node, new Hit(lookup)));
    } else {
      missesDoneAt = Math.max(missesDoneAt, now) + lookupTime;
      host.node()
          .clock()
          .after(
              missesDoneAt - now,
              () ->
                  post.send(
                      election.nearestExcept(lookup.asked()).orElse(host.sourceOf(lookup.item())),
                      lookup));
    }
  }

  /** Forgets who holds an item, unless that is the given node, and tells the holder. */
  private void unlist(int item, int except) {
    if (cachedAt.getOrDefault(item, except) != except) {
      post.send(cachedAt.remove(item), new CoacsMessages.Unlisted(item));
    }
  }

  void clear() {
    cachedAt.clear();
  }
}
