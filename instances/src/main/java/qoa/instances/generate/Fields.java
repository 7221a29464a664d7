package qoa.instances.generate;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import qoa.instances.InputException;
import qoa.instances.NetworkBuilder;
import qoa.instances.Position;
import qoa.instances.Role;

/** The families whose nodes have positions. Coordinates are rounded before links are found. */
final class Fields {
  private record Point(double x, double y) {
    double squaredDistanceTo(Point other) {
      return (x - other.x) * (x - other.x) + (y - other.y) * (y - other.y);
    }
  }

  private final Recipe recipe;
  private final UniformRandomProvider random;
  private final List<Point> points = new ArrayList<>();

  Fields(Recipe recipe, UniformRandomProvider random) {
    this.recipe = recipe;
    this.random = random;
  }

  NetworkBuilder uniform() {
    double side =
        recipe.has(Parameter.SIDE)
            ? recipe.number(Parameter.SIDE)
            : recipe.number(Parameter.RANGE)
                * Math.sqrt(Math.PI * (recipe.nodes() - 1) / recipe.number(Parameter.DEGREE));
    for (int sink = 0; sink < recipe.sinks(); sink++) {
      points.add(sinkPlace(sink, new Point(0, 0), new Point(side, side)));
    }
    while (points.size() < recipe.nodes()) {
      points.add(new Point(side * random.nextDouble(), side * random.nextDouble()));
    }
    return linked(
        IntStream.range(0, recipe.sinks()).toArray(), new BigDecimal(recipe.text(Parameter.RANGE)));
  }

  /** Each disc touches an earlier one, and overlaps none by much, so that they meet at necks. */
  NetworkBuilder clustered() {
    int clusters = (int) recipe.number(Parameter.CLUSTERS);
    if (clusters > Math.min(recipe.nodes(), 5_000)) {
      throw new InputException("--clusters must be at most the number of nodes, and at most 5000");
    }
    double radius =
        recipe.number(Parameter.RANGE)
            * Math.sqrt(recipe.nodes() / (clusters * recipe.number(Parameter.DEGREE)));
    List<Point> centres = new ArrayList<>(List.of(new Point(0, 0)));
    while (centres.size() < clusters) {
      Point centre = around(centres.get(random.nextInt(centres.size())), 2 * radius);
      if (centres.stream()
          .allMatch(other -> other.squaredDistanceTo(centre) >= 3.5 * radius * radius)) {
        centres.add(centre);
      }
    }
    while (points.size() < recipe.nodes()) {
      points.add(around(centres.get(points.size() % clusters), radius));
    }
    return linked(nodesAtSinkPlaces(), new BigDecimal(recipe.text(Parameter.RANGE)));
  }

  /**
   * Rows one metre apart. With no columns given, the squarest full rectangle; a chain is one row.
   */
  NetworkBuilder grid() {
    int rows = recipe.family() == Family.CHAIN ? 1 : (int) Math.sqrt(recipe.nodes());
    while (recipe.nodes() % rows != 0) {
      rows--;
    }
    int columns =
        recipe.has(Parameter.COLUMNS)
            ? (int) recipe.number(Parameter.COLUMNS)
            : recipe.nodes() / rows;
    if (recipe.family() == Family.GRID && !recipe.has(Parameter.COLUMNS) && columns > 4 * rows) {
      throw new InputException(
          recipe.nodes()
              + " nodes make no near-square grid; give --columns, and the last row is left short");
    }
    for (int node = 0; node < recipe.nodes(); node++) {
      int row = node / columns;
      points.add(new Point(node % columns, row));
    }
    return linked(nodesAtSinkPlaces(), BigDecimal.ONE);
  }

  private Point around(Point centre, double radius) {
    while (true) {
      double x = 2 * random.nextDouble() - 1;
      double y = 2 * random.nextDouble() - 1;
      if (x * x + y * y <= 1) {
        return new Point(centre.x + radius * x, centre.y + radius * y);
      }
    }
  }

  /** Several sinks spread evenly along the top, or over the field in rows, or take the corners. */
  private Point sinkPlace(int sink, Point low, Point high) {
    int sinks = recipe.sinks();
    return switch (recipe.text(Parameter.SINK)) {
      case "top" -> new Point(middle(sink, sinks, low.x, high.x), high.y);
      case "centre" -> {
        int rows = recipe.family() == Family.CHAIN ? 1 : (int) Math.round(Math.sqrt(sinks));
        int row = sink % rows;
        int inRow = (sinks - row + rows - 1) / rows;
        yield new Point(
            middle(sink / rows, inRow, low.x, high.x), middle(row, rows, low.y, high.y));
      }
      case "corner" -> {
        List<Point> corners =
            List.of(low, high, new Point(low.x, high.y), new Point(high.x, low.y));
        int most = recipe.family() == Family.CHAIN ? 2 : corners.size();
        if (sinks > most) {
          throw new InputException(
              "with --sink corner, the default of a grid or chain, there is room for "
                  + most
                  + " sinks; for more give --sink centre or random");
        }
        yield corners.get(sink);
      }
      default ->
          new Point(
              low.x + (high.x - low.x) * random.nextDouble(),
              low.y + (high.y - low.y) * random.nextDouble());
    };
  }

  /** The middle of one of so many equal parts of a stretch. */
  private static double middle(int part, int parts, double from, double to) {
    return ((2 * (parts - part) - 1) * from + (2 * part + 1) * to) / (2 * parts);
  }

  private int[] nodesAtSinkPlaces() {
    DoubleSummaryStatistics xs = points.stream().mapToDouble(Point::x).summaryStatistics();
    DoubleSummaryStatistics ys = points.stream().mapToDouble(Point::y).summaryStatistics();
    Point low = new Point(xs.getMin(), ys.getMin());
    Point high = new Point(xs.getMax(), ys.getMax());
    BitSet sinks = new BitSet();
    while (sinks.cardinality() < recipe.sinks()) {
      sinks.set(
          recipe.text(Parameter.SINK).equals("random")
              ? random.nextInt(points.size())
              : nearest(sinkPlace(sinks.cardinality(), low, high), sinks));
    }
    return sinks.stream().toArray();
  }

  private int nearest(Point place, BitSet taken) {
    return IntStream.range(0, points.size())
        .filter(node -> !taken.get(node))
        .boxed()
        .min(Comparator.comparingDouble(node -> place.squaredDistanceTo(points.get(node))))
        .orElseThrow();
  }

  /** Rounds to centimetres, or finer where that is over a hundredth of the range. */
  private NetworkBuilder linked(int[] sinks, BigDecimal range) {
    int decimals = 2 + Math.max(0, range.scale() - range.precision() + 1);
    double unit = BigDecimal.TEN.pow(decimals).doubleValue();
    Role[] roles = recipe.drawRoles(sinks, random);
    NetworkBuilder builder = new NetworkBuilder();
    for (int node = 0; node < roles.length; node++) {
      Point point = points.get(node);
      builder.addNode(
          String.valueOf(node),
          roles[node],
          new Position(
              BigDecimal.valueOf(Math.round(point.x * unit), decimals),
              BigDecimal.valueOf(Math.round(point.y * unit), decimals)));
    }
    recipe.weigh(builder, roles, random);
    builder.linkWithin(range);
    return builder;
  }
}
