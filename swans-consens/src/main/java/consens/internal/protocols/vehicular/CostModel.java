package consens.internal.protocols.vehicular;

/**
 * Equations 1 to 11 of Lim, Yu and Das, "Cache invalidation strategies for Internet-based vehicular
 * ad hoc networks" (2012), with the processing costs that it gives for its Figure 3.
 */
public record CostModel(Load load, Caches caches, Links links) {
  private static final double QUERY_AT_STATION = 10;
  private static final double QUERY_AT_AGENT = 15;
  private static final double QUERY_AT_SERVER = 25;
  private static final double UPDATE_AT_AGENT = 10;
  private static final double UPDATE_AT_HOME = 15;
  private static final double UPDATE_AT_SERVER = 25;

  /**
   * λq, λu, P(hot), ξ and η.
   *
   * @param hotItems as a share of all items
   */
  public record Load(
      double queryRate,
      double updateRate,
      double hotQueries,
      double hotItems,
      int packetsPerItem) {}

  /** δ and γ, as shares of all items. γ is 0 for CCI. */
  public record Caches(double atVehicle, double atAgent) {}

  /** κ, ω, the hops of the four wires, and m. */
  public record Links(
      double hopCost,
      double wirelessFactor,
      int stationToAgent,
      int agentToServer,
      int serverToHome,
      int homeToAgent,
      int agents) {}

  /** Equation 5. */
  public double cached() {
    return cachedIn(caches.atVehicle());
  }

  /** Equations 7 and 10. */
  public double hit() {
    return (cached() + (1 - cached()) * cachedIn(caches.atAgent())) * notUpdated();
  }

  /** Equations 4 and 11, with 2 and 3. */
  public double queryCost() {
    double toAgent = links.hopCost() * (links.stationToAgent() + links.wirelessFactor());
    double packets = 1 + load.packetsPerItem();
    double miss =
        2 * (QUERY_AT_STATION + QUERY_AT_AGENT)
            + QUERY_AT_SERVER
            + packets * (toAgent + links.hopCost() * links.agentToServer());
    double atAgent = 2 * QUERY_AT_STATION + QUERY_AT_AGENT;
    double validated = cached() * notUpdated();
    return validated * (atAgent + 2 * toAgent)
        + (hit() - validated) * (atAgent + packets * toAgent)
        + (1 - hit()) * miss;
  }

  /** Equation 8. */
  public double invalidationCost() {
    return UPDATE_AT_SERVER
        + links.serverToHome() * links.hopCost()
        + UPDATE_AT_HOME
        + links.agents() * (links.homeToAgent() * links.hopCost() + UPDATE_AT_AGENT);
  }

  /** Equation 1. */
  public double totalCost() {
    return load.queryRate() * queryCost() + load.updateRate() * invalidationCost();
  }

  /** Equations 5 and 9. A cache beyond the paper's range cannot hold more than all of a class. */
  private double cachedIn(double share) {
    double hot = load.hotQueries();
    return hot * held(share * hot, load.hotItems())
        + (1 - hot) * held(share * (1 - hot), 1 - load.hotItems());
  }

  private static double held(double room, double items) {
    return room == 0 ? 0 : Math.min(1, room / items);
  }

  /** One less equation 6. */
  private double notUpdated() {
    return load.updateRate() == 0 ? 1 : load.queryRate() / (load.queryRate() + load.updateRate());
  }
}
