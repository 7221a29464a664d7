package qoa.instances.format.internal.network;

import java.util.SplittableRandom;

/**
 * Tells, in constant memory, whether every pair in a stream also comes reversed. It compares sums
 * of 64-bit hashes, so it serves to judge a shape, and never to decide a link.
 */
final class Symmetry {
  private long balance;
  private long count;

  void add(int from, int to) {
    add(from, to, 1);
  }

  /** Adds a pair whose reverse must have the same value. */
  void add(int from, int to, double value) {
    balance += (hash(from, to) - hash(to, from)) * (hash(0, Double.hashCode(value)) | 1);
    count++;
  }

  private static long hash(int from, int to) {
    return new SplittableRandom((long) from << 32 ^ to).nextLong();
  }

  long count() {
    return count;
  }

  boolean isSymmetric() {
    return balance == 0;
  }
}
