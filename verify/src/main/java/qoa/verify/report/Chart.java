package qoa.verify.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.io.StringWriter;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.Axis;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;
import org.w3c.dom.Element;

/**
 * A chart as SVG, in the one style of all our charts. Series differ in marker and dash as well as
 * in colour, so they survive a print in grey.
 *
 * @param name the file's name, without its extension
 */
record Chart(String name, String title, String caption, String svg) {
  static final Color GRID = new Color(0xE2E2E2);
  private static final int WIDTH = 560;
  private static final Font FONT = new Font("DejaVu Sans", Font.PLAIN, 12);

  /** Okabe and Ito's palette, less its yellow, and two more. */
  private static final int[] COLOURS = {
    0xD55E00, 0x0072B2, 0xE69F00, 0xCC79A7, 0x009E73, 0x56B4E9, 0x6A3D9A, 0x777777, 0x8C564B
  };

  static Color colour(int series) {
    return new Color(COLOURS[series % COLOURS.length]);
  }

  /**
   * Styles a series as the algorithm of that number; a negative one is the optimum or its bound.
   */
  static void style(XYLineAndShapeRenderer renderer, int series, int algorithm) {
    float[][] dashes = {null, {7, 3}, {2, 3}, {9, 3, 2, 3}};
    Shape[] markers = {
      new Ellipse2D.Double(-3.5, -3.5, 7, 7),
      new Rectangle2D.Double(-3, -3, 6, 6),
      ShapeUtils.createUpTriangle(4),
      ShapeUtils.createDownTriangle(4),
      ShapeUtils.createDiamond(4.5f),
      ShapeUtils.createDiagonalCross(3, 0.8f),
      ShapeUtils.createRegularCross(4.5f, 1.1f)
    };
    float[] dash = dashes[(algorithm < 0 ? -1 - algorithm : algorithm) % dashes.length];
    renderer.setSeriesPaint(series, algorithm < 0 ? Color.BLACK : colour(algorithm));
    renderer.setSeriesStroke(
        series,
        new BasicStroke(
            algorithm < 0 ? 2.2f : 1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dash, 0));
    renderer.setSeriesShape(
        series,
        algorithm < 0
            ? new Ellipse2D.Double(-1.5, -1.5, 3, 3)
            : markers[algorithm % markers.length]);
    renderer.setLegendLine(new Line2D.Double(-13, 0, 13, 0));
  }

  static <T extends Axis> T styled(T axis) {
    axis.setLabelFont(FONT.deriveFont(13f));
    axis.setTickLabelFont(FONT);
    axis.setAxisLinePaint(Color.BLACK);
    return axis;
  }

  static Chart draw(String name, String title, String caption, Plot plot, int series) {
    plot.setBackgroundPaint(null);
    plot.setOutlineVisible(false);
    JFreeChart chart = new JFreeChart(null, FONT, plot, series > 0);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(6, 0, 2, 8));
    if (series > 0) {
      chart.getLegend().setItemFont(FONT);
      chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 3, 2, 10));
    }
    return new Chart(name, title, caption, svg(name, chart, 345 + 18 * Math.abs(series) / 4));
  }

  private static String svg(String name, JFreeChart chart, int height) {
    try {
      SVGGeneratorContext context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder().newDocument());
      context.setComment(null);
      context.setPrecision(2);
      // The charts of a report share one page, so their ids must differ.
      context.setIDGenerator(
          new SVGIDGenerator() {
            @Override
            public String generateID(String prefix) {
              return name + "-" + super.generateID(prefix);
            }
          });
      SVGGraphics2D canvas = new SVGGraphics2D(context, false);
      chart.draw(canvas, new Rectangle2D.Double(0, 0, WIDTH, height));
      Element root = canvas.getRoot();
      root.setAttribute("width", String.valueOf(WIDTH));
      root.setAttribute("height", String.valueOf(height));
      root.setAttribute("viewBox", "0 0 " + WIDTH + " " + height);
      Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
      writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
      StringWriter text = new StringWriter();
      writer.transform(new DOMSource(root), new StreamResult(text));
      // Verdana is as wide as the font by which the text was laid out.
      return text.toString()
              .replaceAll(
                  " font-family=\"[^\"]*\"", " font-family=\"DejaVu Sans, Verdana, sans-serif\"")
              .replace(" id=\"genericDefs\"", "")
              .replaceAll(" id=\"defs\\d+\"", "")
          + "\n";
    } catch (ParserConfigurationException | TransformerException e) {
      throw new IllegalStateException(e);
    }
  }

  String html() {
    return "<figure class=\"chart\"><h3>"
        + Markup.xml(title)
        + "</h3>\n"
        + svg
        + "<figcaption>"
        + Markup.xml(caption)
        + "</figcaption></figure>\n";
  }
}
