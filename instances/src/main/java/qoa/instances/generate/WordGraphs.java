package qoa.instances.generate;

import qoa.instances.InputException;

/**
 * The families whose nodes are the words of d bits, where d is the dimension. Two of them have each
 * word on d levels, and there a node's number is its level times 2^d, plus its word.
 */
final class WordGraphs {
  /** Gives each link from at least one of its ends. */
  interface Rule {
    int[] linksFrom(int node, int dimension);
  }

  private WordGraphs() {}

  private static boolean hasLevels(Family family) {
    return family == Family.BUTTERFLY || family == Family.CUBE_CONNECTED_CYCLES;
  }

  static int nodes(Family family, int dimension) {
    return (hasLevels(family) ? dimension : 1) << dimension;
  }

  /** Fewer than three levels form no cycle, and the most is what a network's nodes allow. */
  static void checkDimension(Family family, int dimension) {
    int least = hasLevels(family) ? 3 : 2;
    int most = hasLevels(family) ? 15 : 18;
    if (dimension < least || dimension > most) {
      throw new InputException(
          "the family "
              + family
              + " takes a --dimension from "
              + least
              + " ("
              + nodes(family, least)
              + " nodes) to "
              + most
              + " ("
              + nodes(family, most)
              + " nodes), not "
              + dimension);
    }
  }

  static int[] butterfly(int node, int dimension) {
    int next = onNextLevel(node, dimension);
    return new int[] {next, next ^ bitOfLevel(node, dimension)};
  }

  static int[] cubeConnectedCycles(int node, int dimension) {
    return new int[] {onNextLevel(node, dimension), node ^ bitOfLevel(node, dimension)};
  }

  static int[] deBruijn(int word, int dimension) {
    return new int[] {shifted(word, dimension), shifted(word, dimension) + 1};
  }

  static int[] shuffleExchange(int word, int dimension) {
    return new int[] {shifted(word, dimension) + (word >> (dimension - 1)), word ^ 1};
  }

  private static int onNextLevel(int node, int dimension) {
    return (node + (1 << dimension)) % (dimension * (1 << dimension));
  }

  private static int bitOfLevel(int node, int dimension) {
    return 1 << (node >> dimension);
  }

  private static int shifted(int word, int dimension) {
    return 2 * word % (1 << dimension);
  }
}
