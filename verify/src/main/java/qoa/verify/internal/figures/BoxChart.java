package qoa.verify.internal.figures;

import java.awt.Color;
import java.awt.Paint;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.CategoryAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.renderer.category.BoxAndWhiskerRenderer;
import org.jfree.data.statistics.BoxAndWhiskerItem;
import org.jfree.data.statistics.DefaultBoxAndWhiskerCategoryDataset;

/** Builds a chart of boxes: the median, the quartiles, and whiskers to the least and the most. */
public final class BoxChart {
  private static final int ROW = 28;
  private static final int AXIS = 64;
  private static final int LEAST_HEIGHT = 280;
  private static final Color QUIET = new Color(0xDCE6EE);

  private record Box(String name, Style style, BoxAndWhiskerItem item) {}

  private final List<Box> boxes = new ArrayList<>();
  private final NumberAxis axis;

  public BoxChart(NumberAxis axis) {
    this.axis = Chart.styled(axis);
  }

  public void add(String name, Style style, double[] sorted) {
    Percentile quantiles = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    double least = sorted[0];
    double most = sorted[sorted.length - 1];
    boxes.add(
        new Box(
            name,
            style,
            new BoxAndWhiskerItem(
                0.0,
                quantiles.evaluate(sorted, 50),
                quantiles.evaluate(sorted, 25),
                quantiles.evaluate(sorted, 75),
                least,
                most,
                least,
                most,
                List.of())));
  }

  public Chart finish(Chart.Words words) {
    return new Chart(
        words, this::plot, Math.max(LEAST_HEIGHT, AXIS + ROW * boxes.size()), List.of());
  }

  private Plot plot(UnaryOperator<String> spelling) {
    DefaultBoxAndWhiskerCategoryDataset data = new DefaultBoxAndWhiskerCategoryDataset();
    CategoryAxis names = Chart.styled(new CategoryAxis());
    names.setMaximumCategoryLabelWidthRatio(0.9f);
    for (int index = 0; index < boxes.size(); index++) {
      String label = Legend.label(spelling.apply(boxes.get(index).name()), index);
      data.add(boxes.get(index).item(), "", label);
      names.setTickLabelFont(label, Typeface.font(label, Chart.SMALL));
    }
    BoxAndWhiskerRenderer renderer =
        new BoxAndWhiskerRenderer() {
          @Override
          public Paint getItemPaint(int row, int column) {
            Style style = boxes.get(column).style();
            return style.filled() ? tint(style.colour()) : QUIET;
          }
        };
    renderer.setSeriesOutlinePaint(0, Color.BLACK);
    renderer.setUseOutlinePaintForWhiskers(true);
    renderer.setMeanVisible(false);
    renderer.setMaximumBarWidth(0.6 / Math.max(7, boxes.size()));
    renderer.setWhiskerWidth(0.5);
    CategoryPlot plot = new CategoryPlot(data, names, axis, renderer);
    plot.setOrientation(PlotOrientation.HORIZONTAL);
    plot.setRangeAxisLocation(AxisLocation.BOTTOM_OR_LEFT);
    plot.setRangeGridlinePaint(Chart.GRID);
    plot.setRangeGridlineStroke(Chart.HAIRLINE);
    return plot;
  }

  /** Light enough for the median to show on it. */
  private static Color tint(Color colour) {
    return new Color(
        (2 * colour.getRed() + 255) / 3,
        (2 * colour.getGreen() + 255) / 3,
        (2 * colour.getBlue() + 255) / 3);
  }
}
