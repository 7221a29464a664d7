package qoa.instances;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the pairs of points at most a range apart, in time about linear in points and pairs.
 *
 * <p>Points are binned into cells a little wider than the range. Doubles decide the clear cases,
 * and exact decimals decide any pair that rounding could turn. The cells are taken row by row, so
 * that the points compared are still in the cache, whatever their order in the file.
 */
final class RangeLinks {
  interface Pairs {
    void accept(int first, int second);
  }

  private record Cell(long x, long y, long z) {
    @Override
    public int hashCode() {
      return Long.hashCode((x * 1_000_003 + y) * 1_000_003 + z);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Cell cell && x == cell.x && y == cell.y && z == cell.z;
    }
  }

  private static final Comparator<Cell> IN_ROWS =
      Comparator.comparingLong(Cell::x).thenComparingLong(Cell::y).thenComparingLong(Cell::z);

  private RangeLinks() {}

  static void find(List<Position> points, BigDecimal range, Pairs pairs) {
    double reach = Position.approximate(range);
    BigDecimal squaredRange = range.pow(2);
    double magnitude = reach;
    int layers = 0;
    for (Position point : points) {
      magnitude =
          Math.max(magnitude, Math.abs(point.x()) + Math.abs(point.y()) + Math.abs(point.z()));
      layers = point.z() == 0 ? layers : 1;
    }
    double rounding = Math.max(magnitude * 1e-14, 1e-150);
    double width = reach + 2 * rounding;
    Map<Cell, List<Integer>> cells = new HashMap<>();
    for (int node = 0; node < points.size(); node++) {
      Position point = points.get(node);
      Cell home = new Cell(bin(point.x(), width), bin(point.y(), width), bin(point.z(), width));
      cells.computeIfAbsent(home, unused -> new ArrayList<>(2)).add(node);
    }
    for (Cell home : cells.keySet().stream().sorted(IN_ROWS).toList()) {
      List<Integer> own = cells.getOrDefault(home, List.of());
      for (int dz = -layers; dz <= layers; dz++) {
        for (int around = 0; around < 9; around++) {
          Cell cell = new Cell(home.x + around / 3 - 1, home.y + around % 3 - 1, home.z + dz);
          for (int other : cells.getOrDefault(cell, List.of())) {
            Position far = points.get(other);
            for (int rank = own.size() - 1; rank >= 0 && own.get(rank) > other; rank--) {
              Position point = points.get(own.get(rank));
              double excess = point.distanceTo(far) - reach;
              if (excess < -rounding
                  || (excess <= rounding
                      && point.squaredDistanceTo(far).compareTo(squaredRange) <= 0)) {
                pairs.accept(other, own.get(rank));
              }
            }
          }
        }
      }
    }
  }

  private static long bin(double coordinate, double width) {
    return (long) Math.floor(coordinate / width);
  }
}
