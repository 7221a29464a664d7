package qoa.verify;

import qoa.instances.InputException;

/**
 * One of several parts of a comparison, which can run on machines of their own.
 *
 * @param index which part, from 1
 * @param count how many parts there are
 */
public record Shard(int index, int count) {

  /** Refuses an index outside 1 to count. */
  public Shard {
    if (index < 1 || index > count || count > 100_000) {
      throw new InputException(
          "a shard is I/N, with I from 1 to N and N at most 100000, not " + index + "/" + count);
    }
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
