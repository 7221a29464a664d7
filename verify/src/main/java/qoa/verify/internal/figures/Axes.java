package qoa.verify.internal.figures;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.RangeType;

/** The kinds of axis that charts have. Their numbers look the same in every locale. */
public final class Axes {
  private static final int BETWEEN_LABELS = 12;

  private Axes() {}

  /** Numbers that span the data. */
  public static NumberAxis spanning(String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setStandardTickUnits(NumberAxis.createStandardTickUnits(Locale.ROOT));
    axis.setAutoRangeIncludesZero(false);
    axis.setTickLabelInsets(new RectangleInsets(5, 9, 2, 9));
    return axis;
  }

  /** Whole numbers that span the data. */
  public static NumberAxis counting(String label) {
    NumberAxis axis = spanning(label);
    axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
    axis.setAutoRangeMinimumSize(2);
    return axis;
  }

  /** From 0, for what cannot be negative. */
  public static NumberAxis fromZero(String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setStandardTickUnits(NumberAxis.createStandardTickUnits(Locale.ROOT));
    axis.setRangeType(RangeType.POSITIVE);
    axis.setAutoRangeMinimumSize(1);
    axis.setTickLabelInsets(new RectangleInsets(7, 4, 7, 4));
    return axis;
  }

  /** From a little under 0, so that a mark at 0 is whole, to a little over the most. */
  public static NumberAxis upTo(String label, double most) {
    NumberAxis axis = fromZero(label);
    axis.setTickLabelInsets(new RectangleInsets(5, 7, 5, 7));
    axis.setRange(-0.03 * Math.max(1, most), 1.04 * Math.max(1, most));
    return axis;
  }

  /** For the logarithms of values from one to another, with a tick at each power of ten. */
  public static NumberAxis decades(String label, double least, double most) {
    SortedMap<Double, String> ticks = new TreeMap<>();
    for (int power = (int) Math.floor(Math.log10(least / 1.1));
        power <= Math.ceil(Math.log10(most * 1.1));
        power++) {
      ticks.put((double) power, BigDecimal.ONE.scaleByPowerOfTen(power).toPlainString());
    }
    return marked(label, ticks, 0.02);
  }

  /**
   * A horizontal axis with ticks at given places, less those whose labels would collide.
   *
   * @param margin the room at each end, as a share of the span
   */
  public static NumberAxis marked(String label, SortedMap<Double, String> ticks, double margin) {
    NumberAxis axis =
        new NumberAxis(label) {
          @Override
          public List<NumberTick> refreshTicks(
              Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
            List<NumberTick> shown = new ArrayList<>();
            double free = Double.NEGATIVE_INFINITY;
            for (Map.Entry<Double, String> tick : ticks.entrySet()) {
              String text = Markup.plain(tick.getValue());
              double at = valueToJava2D(tick.getKey(), area, edge);
              double half = Typeface.width(text, Chart.SMALL) / 2;
              if (at - half >= free) {
                shown.add(
                    new NumberTick(
                        tick.getKey(), text, TextAnchor.TOP_CENTER, TextAnchor.CENTER, 0));
                free = at + half + BETWEEN_LABELS;
              }
            }
            return shown;
          }
        };
    double room = ticks.size() == 1 ? 1 : margin * (ticks.lastKey() - ticks.firstKey());
    axis.setRange(ticks.firstKey() - room, ticks.lastKey() + room);
    axis.setTickLabelInsets(new RectangleInsets(5, 4, 2, 4));
    return axis;
  }

  /** A horizontal axis of names, at 0, 1 and so on. They are slanted if they would collide. */
  public static NumberAxis named(String label, List<String> names) {
    double widest =
        names.stream().mapToDouble(name -> Typeface.width(name, Chart.SMALL)).max().orElse(0);
    boolean slanted = names.size() * (widest + BETWEEN_LABELS) > 0.8 * Chart.WIDTH;
    NumberAxis axis =
        new NumberAxis(label) {
          @Override
          public List<NumberTick> refreshTicks(
              Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
            TextAnchor anchor = slanted ? TextAnchor.TOP_RIGHT : TextAnchor.TOP_CENTER;
            return IntStream.range(0, names.size())
                .mapToObj(
                    at ->
                        new NumberTick(
                            at,
                            Markup.plain(names.get(at)),
                            anchor,
                            anchor,
                            slanted ? -Math.PI / 6 : 0))
                .toList();
          }
        };
    axis.setRange(-0.5, names.size() - 0.5);
    axis.setTickLabelInsets(new RectangleInsets(5, 4, slanted ? widest / 2 : 2, 4));
    return axis;
  }
}
