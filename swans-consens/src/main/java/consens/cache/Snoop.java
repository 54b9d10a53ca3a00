package consens.cache;

import consens.param.Parameter;

/** What a client does with items that others asked for. */
public enum Snoop {
  /** Nothing. */
  NONE,
  /** It caches them all. */
  ALL,
  /** It replaces the copies that it already holds. */
  REFRESH;

  /** {@code cache.snoop}. */
  public static final Parameter<Snoop> KEY =
      Parameter.choice(
              "cache.snoop",
              NONE,
              "Of the items that others asked for, a client caches none, all, or only those that it"
                  + " already holds, in place (refresh).")
          .perNode();
}
