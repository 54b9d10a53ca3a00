package consens.internal.lab.studies.reproduction;

import java.util.Locale;

/** What the runs say of a claim, from the best for it to the worst. */
public enum Verdict {
  HOLDS,
  /** Readings of the paper disagree. No single reading has this verdict. */
  DEPENDS,
  UNDECIDED,
  DOES_NOT_HOLD;

  /** In words. */
  public String words() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
