package consens.field;

/** The movement of all nodes in one run. */
public interface Movement {
  /** A node's first leg, and after that the one that follows. It is called as each leg begins. */
  Leg nextLeg(int node, long now);
}
