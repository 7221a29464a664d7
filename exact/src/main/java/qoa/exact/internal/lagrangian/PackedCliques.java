package qoa.exact.internal.lagrangian;

import java.util.List;
import qoa.exact.internal.base.CliqueInequality;

/**
 * The arcs of some clique inequalities, slot by slot in one array. In a dense field they are
 * millions, and an evaluation waits on memory for them. So an arc takes 16 bits: a clique is cut
 * into <em>pieces</em>, each of which counts its arcs from its first.
 */
final class PackedCliques {
  private final char[] offsets;

  /** By slot: its first piece. */
  private final int[] firstPiece;

  /** By piece: the index of its clique, its first arc, and where its offsets start. */
  private final int[] owner;

  private final int[] base;
  private final int[] start;

  PackedCliques(List<CliqueInequality> cliques, int slots) {
    int members = 0;
    int most = 0;
    for (CliqueInequality clique : cliques) {
      int[] arcs = clique.arcs();
      members += arcs.length;
      most += 1 + (arcs[arcs.length - 1] - arcs[0]) / Character.MAX_VALUE;
    }
    offsets = new char[members];
    firstPiece = new int[slots + 1];
    owner = new int[most];
    base = new int[most];
    start = new int[most + 1];
    int piece = 0;
    for (int index : bySlot(cliques, slots)) {
      int[] arcs = cliques.get(index).arcs();
      for (int at = 0; at < arcs.length; piece++) {
        int first = arcs[at];
        int end = start[piece];
        while (at < arcs.length && arcs[at] - first <= Character.MAX_VALUE) {
          offsets[end++] = (char) (arcs[at++] - first);
        }
        owner[piece] = index;
        base[piece] = first;
        start[piece + 1] = end;
        firstPiece[cliques.get(index).slot() + 1]++;
      }
    }
    for (int slot = 0; slot < slots; slot++) {
      firstPiece[slot + 1] += firstPiece[slot];
    }
  }

  /** The indices of the cliques, by a counting sort, since each branch packs its own. */
  private static int[] bySlot(List<CliqueInequality> cliques, int slots) {
    int[] next = new int[slots + 1];
    cliques.forEach(clique -> next[clique.slot() + 1]++);
    for (int slot = 0; slot < slots; slot++) {
      next[slot + 1] += next[slot];
    }
    int[] sorted = new int[cliques.size()];
    for (int index = 0; index < sorted.length; index++) {
      sorted[next[cliques.get(index).slot()]++] = index;
    }
    return sorted;
  }

  /** The arcs of all cliques together. */
  int members() {
    return offsets.length;
  }

  /**
   * Adds to each arc of a slot a share of the prices of its cliques.
   *
   * @param from the place of the first clique's price
   */
  void charge(int slot, double[] prices, int from, double share, double[] charges) {
    for (int piece = firstPiece[slot]; piece < firstPiece[slot + 1]; piece++) {
      double price = share * prices[from + owner[piece]];
      if (price > 0) {
        int first = base[piece];
        for (int at = start[piece], end = start[piece + 1]; at < end; at++) {
          charges[first + offsets[at]] += price;
        }
      }
    }
  }

  /**
   * Adds to each clique of a slot a share of the flow on its arcs. It takes four at a time, since
   * each addition must otherwise wait for the last.
   *
   * @param from the place of the first clique's uses
   */
  void gather(int slot, double[] flows, double share, double[] uses, int from) {
    for (int piece = firstPiece[slot]; piece < firstPiece[slot + 1]; piece++) {
      int first = base[piece];
      int end = start[piece + 1];
      int at = start[piece];
      double total = 0;
      for (; at + 3 < end; at += 4) {
        total +=
            (flows[first + offsets[at]] + flows[first + offsets[at + 1]])
                + (flows[first + offsets[at + 2]] + flows[first + offsets[at + 3]]);
      }
      for (; at < end; at++) {
        total += flows[first + offsets[at]];
      }
      uses[from + owner[piece]] += share * total;
    }
  }
}
