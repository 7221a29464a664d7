package qoa.instances.format.internal.network;

import org.jspecify.annotations.Nullable;

/** An ordered pair of nodes, as the key of a map. */
record Direction(int from, int to) {
  /** A record's own hash gives neighbouring pairs the same value. */
  @Override
  public int hashCode() {
    return from * 1_000_003 + to;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Direction direction && from == direction.from && to == direction.to;
  }
}
