package qoa.heuristic;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import qoa.instances.Network;

/** Random numbers that are the same on every JVM. */
final class RandomStreams {
  private RandomStreams() {}

  /**
   * The stream for one purpose. The network's shape is mixed in, so that runs with one seed on
   * different networks are independent, as an interval over networks assumes.
   */
  static UniformRandomProvider of(long seed, Network network, String purpose) {
    long mixed = seed * 0x9E3779B97F4A7C15L + purpose.hashCode();
    for (int node = 0; node < network.size(); node++) {
      mixed = mixed * 0x100000001B3L + Arrays.hashCode(network.neighbours(node));
    }
    return RandomSource.SPLIT_MIX_64.create(mixed);
  }
}
