package qoa.exact.internal.base;

/** Which sends a model has, in the numbers of a {@link SlotGraph}. Prices can rule many out. */
public interface SendFilter {
  SendFilter ALL = (child, parent, slot) -> true;

  boolean keeps(int child, int parent, int slot);
}
