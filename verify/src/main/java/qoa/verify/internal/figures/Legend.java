package qoa.verify.internal.figures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jfree.chart.util.ShapeUtils;

/** Names a chart's lines, in as many columns as fit. */
final class Legend {
  static final BasicStroke OUTLINE = new BasicStroke(1.3f);
  private static final int ROW = 20;
  private static final int SAMPLE = 38;
  private static final int GAP = 6;
  private static final int BETWEEN = 12;
  private static final int MAX_LABEL = 190;

  /** One line of a chart, with or without its stroke and its marker. */
  record Entry(String name, Style style, boolean joined, boolean marked) {}

  private final List<Entry> entries;
  private final List<String> labels;
  private final double column;
  private final int columns;

  Legend(List<Entry> entries, UnaryOperator<String> spelling) {
    this.entries = entries;
    labels =
        IntStream.range(0, entries.size())
            .mapToObj(index -> label(spelling.apply(entries.get(index).name()), index))
            .toList();
    column =
        SAMPLE
            + GAP
            + BETWEEN
            + labels.stream()
                .mapToDouble(label -> Typeface.width(label, Chart.SMALL))
                .max()
                .orElse(0);
    columns = Math.max(1, Math.min(entries.size(), (int) (Chart.WIDTH / column)));
  }

  /** A long name is cut short, and keeps its number so that it still differs from the others. */
  static String label(String name, int number) {
    String end = "\u2026 #" + (number + 1);
    return Typeface.width(name, Chart.SMALL) <= MAX_LABEL
        ? name
        : Typeface.start(name, Chart.SMALL, MAX_LABEL - 1.2 * Typeface.width(end, Chart.SMALL))
            + end;
  }

  int height() {
    return ROW * ((entries.size() + columns - 1) / columns);
  }

  void paint(Graphics2D graphics, double top) {
    for (int index = 0; index < entries.size(); index++) {
      Entry entry = entries.get(index);
      int row = index / columns;
      double x = (Chart.WIDTH - columns * column + BETWEEN) / 2 + column * (index % columns);
      double y = top + ROW * (row + 0.5);
      graphics.setColor(entry.style().colour());
      if (entry.joined()) {
        graphics.setStroke(entry.style().stroke());
        graphics.draw(new Line2D.Double(x, y, x + SAMPLE, y));
      }
      if (entry.marked()) {
        Shape marker =
            ShapeUtils.createTranslatedShape(entry.style().marker(), x + SAMPLE / 2.0, y);
        graphics.setColor(entry.style().inside());
        graphics.fill(marker);
        graphics.setColor(entry.style().colour());
        graphics.setStroke(OUTLINE);
        graphics.draw(marker);
      }
      graphics.setColor(Color.BLACK);
      graphics.setFont(Typeface.font(labels.get(index), Chart.SMALL));
      graphics.drawString(
          labels.get(index), (float) (x + SAMPLE + GAP), (float) (y + 0.35 * Chart.SMALL));
    }
  }
}
