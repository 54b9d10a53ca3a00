package consens.internal.caching.support;

import consens.param.Parameter;

/** What a client does with items that others asked for. */
public enum Snoop {
  NONE,
  ALL,
  REFRESH;

  public static final Parameter<Snoop> PARAMETER =
      Parameter.choice(
              "cache.snoop",
              NONE,
              "Of the items that others asked for, a client caches none, all, or only those that it"
                  + " already holds, in place (refresh).")
          .perNode();
}
