package consens.protocol;

/** The items of which a node is the source. */
public interface Store {
  /** How many there are. */
  int size();

  /** One of them, counting from 0. */
  int item(int index);

  /** The current version of one of them. Asking for another source's item is an error. */
  Version current(int item);
}
