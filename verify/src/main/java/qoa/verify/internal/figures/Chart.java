package qoa.verify.internal.figures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.io.StringWriter;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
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
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleInsets;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/**
 * A plot with its legend, as SVG or PDF. It is laid out for a column, at two units to the point.
 */
public final class Chart {
  static final int WIDTH = 2 * Pdf.COLUMN;
  static final int SMALL = 15;
  static final int LARGE = 16;
  static final Color GRID = new Color(0xE2E2E2);
  static final BasicStroke HAIRLINE = new BasicStroke(0.8f);
  private static final int TITLE_LINE = 20;

  static {
    // Or else the label of a vertical axis becomes outlines, which cannot be searched or edited.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  /**
   * What is said of a chart.
   *
   * @param name the file's name, without its extension
   */
  public record Words(String name, String title, String caption) {}

  private final Words words;
  private final Function<UnaryOperator<String>, Plot> plot;
  private final int plotHeight;
  private final List<Legend.Entry> entries;

  /** The plot is made for each form, given the way in which that spells users' names. */
  Chart(
      Words words,
      Function<UnaryOperator<String>, Plot> plot,
      int plotHeight,
      List<Legend.Entry> entries) {
    this.words = words;
    this.plot = plot;
    this.plotHeight = plotHeight;
    this.entries = entries;
  }

  public Words words() {
    return words;
  }

  static <T extends Axis> T styled(T axis) {
    axis.setLabelFont(Typeface.font("", LARGE));
    axis.setTickLabelFont(Typeface.font("", SMALL));
    axis.setLabelInsets(new RectangleInsets(3, 3, 3, 6));
    axis.setAxisLinePaint(Color.BLACK);
    axis.setTickMarkPaint(Color.BLACK);
    axis.setTickMarkOutsideLength(4);
    return axis;
  }

  public byte[] pdf(boolean titled) {
    Page page = new Page(titled, Typeface::printable);
    return Pdf.of("chart", WIDTH, page.height(), page::paint);
  }

  public String svg(boolean titled) {
    Page page = new Page(titled, Markup::plain);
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
              return words.name() + "-" + super.generateID(prefix);
            }
          });
      SVGGraphics2D canvas = new SVGGraphics2D(context, false);
      canvas.setColor(Color.WHITE);
      canvas.fillRect(0, 0, WIDTH, page.height());
      page.paint(canvas);
      Element root = canvas.getRoot();
      fixWidths(root, LARGE);
      root.setAttribute("class", "qoa-chart");
      root.setAttribute("width", String.valueOf(WIDTH));
      root.setAttribute("height", String.valueOf(page.height()));
      root.setAttribute("viewBox", "0 0 " + WIDTH + " " + page.height());
      Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
      writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
      StringWriter text = new StringWriter();
      writer.transform(new DOMSource(root), new StreamResult(text));
      // These fonts are as wide as the one by which the text was laid out.
      return text.toString()
              .replaceAll(
                  " font-family=\"[^\"<>]*\"(?=[^<>]*>)",
                  " font-family=\"Liberation Sans, Arial, Helvetica, sans-serif\"")
              .replaceAll(" id=\"(genericDefs|defs\\d+)\"(?=[^<>]*>)", "")
          + "\n";
    } catch (ParserConfigurationException | TransformerException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A viewer that lacks the font then fits its own into the same room. */
  private static void fixWidths(Element element, double inherited) {
    String own = element.getAttribute("font-size").replace("px", "");
    double size = own.isEmpty() ? inherited : Double.parseDouble(own);
    if (element.getTagName().equals("text") && Typeface.has(element.getTextContent())) {
      element.setAttribute(
          "textLength",
          String.valueOf(Math.round(10 * Typeface.width(element.getTextContent(), size)) / 10.0));
      element.setAttribute("lengthAdjust", "spacingAndGlyphs");
    }
    for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child instanceof Element inner) {
        fixWidths(inner, size);
      }
    }
  }

  /** The title, the plot and the legend, one below the other. */
  private final class Page {
    private final UnaryOperator<String> spelling;
    private final List<String> heading;
    private final Legend legend;

    Page(boolean titled, UnaryOperator<String> spelling) {
      this.spelling = spelling;
      heading = Typeface.lines(titled ? spelling.apply(words.title()) : "", LARGE, WIDTH - 16);
      legend = new Legend(entries, spelling);
    }

    int height() {
      return TITLE_LINE * heading.size() + plotHeight + legend.height();
    }

    void paint(Graphics2D graphics) {
      graphics.setRenderingHint(
          RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
      graphics.setColor(Color.BLACK);
      int top = 0;
      for (String line : heading) {
        top += TITLE_LINE;
        graphics.setFont(Typeface.font(line, LARGE));
        graphics.drawString(line, (float) (WIDTH - Typeface.width(line, LARGE)) / 2, top - 4f);
      }
      Plot made = plot.apply(spelling);
      made.setBackgroundPaint(null);
      made.setOutlineVisible(false);
      made.setInsets(new RectangleInsets(9, 0, 2, 14));
      JFreeChart chart = new JFreeChart(null, Typeface.font("", LARGE), made, false);
      chart.setBackgroundPaint(null);
      chart.draw(graphics, new Rectangle2D.Double(0, top, WIDTH, plotHeight));
      legend.paint(graphics, top + plotHeight);
    }
  }
}
