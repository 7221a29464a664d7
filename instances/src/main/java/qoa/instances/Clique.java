package qoa.instances;

/**
 * Transmissions of which every two are claimed to clash: they share a node, or one's receiver hears
 * the other's sender. A slot then holds at most one of them for each channel. Immutable, and not
 * known to be a clique until the checker has passed it.
 */
public final class Clique {
  private final int[] senders;
  private final int[] receivers;

  /** Takes each transmission's sender and receiver, by node number. */
  public Clique(int[] senders, int[] receivers) {
    if (senders.length != receivers.length) {
      throw new IllegalArgumentException("senders and receivers differ in length");
    }
    this.senders = senders.clone();
    this.receivers = receivers.clone();
  }

  /** The number of transmissions. */
  public int size() {
    return senders.length;
  }

  /** The sender of a transmission. */
  public int sender(int index) {
    return senders[index];
  }

  /** The receiver of a transmission. */
  public int receiver(int index) {
    return receivers[index];
  }
}
