package qoa.heuristic;

import java.util.Arrays;

/**
 * Maximum-weight assignment of rows to distinct columns, by shortest augmenting paths (the
 * Hungarian method), in O(rows^2 x columns). It reuses its arrays, since it runs once for each
 * value of X.
 */
final class Assignment {
  private final WorkMeter meter;
  private int[] rowPotential = {};
  private int[] columnPotential = {};
  private int[] rowOf = {};
  private int[] slack = {};
  private int[] cameFrom = {};
  private boolean[] reached = {};

  Assignment(WorkMeter meter) {
    this.meter = meter;
  }

  /**
   * Takes weights row by row, with no more rows than columns, and returns each column's row or -1.
   * The array is valid until the next call.
   */
  int[] solve(int[] weights, int rows, int columns) {
    if (rowOf.length <= columns) {
      int length = 2 * columns + 1;
      rowPotential = new int[length];
      columnPotential = new int[length];
      rowOf = new int[length];
      slack = new int[length];
      cameFrom = new int[length];
      reached = new boolean[length];
    }
    Arrays.fill(rowPotential, 0, rows, 0);
    Arrays.fill(columnPotential, 0, columns + 1, 0);
    Arrays.fill(rowOf, 0, columns, -1);
    for (int row = 0; row < rows; row++) {
      augment(weights, row, columns);
    }
    return rowOf;
  }

  /** Adds a row. The extra column numbered {@code columns} holds it while it looks for a place. */
  private void augment(int[] weights, int newRow, int columns) {
    Arrays.fill(slack, 0, columns, Integer.MAX_VALUE);
    Arrays.fill(reached, 0, columns, false);
    int column = columns;
    rowOf[column] = newRow;
    while (rowOf[column] >= 0) {
      meter.spend(columns);
      reached[column] = true;
      int row = rowOf[column];
      int nearest = -1;
      for (int other = 0; other < columns; other++) {
        if (!reached[other]) {
          int cost = -weights[row * columns + other] - rowPotential[row] - columnPotential[other];
          if (cost < slack[other]) {
            slack[other] = cost;
            cameFrom[other] = column;
          }
          if (nearest < 0
              || slack[other] < slack[nearest]
              || (slack[other] == slack[nearest] && (rowOf[other] < 0 || rowOf[nearest] >= 0))) {
            nearest = other;
          }
        }
      }
      int step = slack[nearest];
      for (int other = 0; other <= columns; other++) {
        if (reached[other]) {
          rowPotential[rowOf[other]] += step;
          columnPotential[other] -= step;
        } else {
          slack[other] -= step;
        }
      }
      column = nearest;
    }
    for (; column != columns; column = cameFrom[column]) {
      rowOf[column] = rowOf[cameFrom[column]];
    }
  }
}
