package qoa.instances.format.internal.network;

import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import qoa.instances.format.internal.draft.NodeFields;
import qoa.instances.format.internal.text.Decimals;

/** What the entries of a square matrix are, taken together. */
final class MatrixEntries {
  private static final Set<String> NO_LINK =
      Set.of("-", "inf", "+inf", "-inf", "infinity", "false");

  private final Symmetry pairs = new Symmetry();
  private final DoubleSummaryStatistics links = new DoubleSummaryStatistics();
  private final Set<Double> diagonal = new HashSet<>();
  private final int size;
  private boolean above;
  private boolean below;

  /** Takes, for each column, the row that has the same node. */
  MatrixEntries(MatrixRows rows, int[] rowOfColumn) {
    size = rows.size();
    rows.all(
        (line, row, entries) -> {
          for (int column = 0; column < entries.size(); column++) {
            add(row, rowOfColumn[column], approximate(entries.get(column)));
          }
          return true;
        });
  }

  private void add(int row, int column, double value) {
    if (row == column) {
      diagonal.add(value + 0.0);
    } else if (value != 0) {
      links.accept(value);
      pairs.add(row, column, value);
      above |= row < column;
      below |= row > column;
    }
  }

  static boolean isEntry(String text) {
    return !Double.isNaN(approximate(text));
  }

  /** An entry, rounded: 0 for any that stands for no link, and NaN for a text that is no entry. */
  static double approximate(String text) {
    double value = Decimals.approximate(text);
    if (!Double.isNaN(value)) {
      return value;
    }
    return text.equalsIgnoreCase("true")
        ? 1
        : NodeFields.isAbsent(text) || NO_LINK.contains(text.toLowerCase(Locale.ROOT)) ? 0 : value;
  }

  /** The least entry off the diagonal, other than 0. */
  double least() {
    return links.getMin();
  }

  double most() {
    return links.getMax();
  }

  boolean isBinary() {
    return links.getCount() == 0 || (least() == 1 && most() == 1);
  }

  /** Whether no pair has a 0, as in a matrix of distances. */
  boolean isFull() {
    return links.getCount() == (long) size * (size - 1);
  }

  boolean isSymmetric() {
    return pairs.isSymmetric();
  }

  boolean isTriangular() {
    return above != below;
  }

  /** Whether the diagonal is all 0 or all 1. */
  boolean hasPlainDiagonal() {
    return Set.of(0.0).containsAll(diagonal) || diagonal.equals(Set.of(1.0));
  }

  boolean hasBinaryDiagonal() {
    return Set.of(0.0, 1.0).containsAll(diagonal);
  }
}
