package qoa.verify.internal.figures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.util.ShapeUtils;

/**
 * How a line looks. Lines differ in marker and dash as well as in colour, so they survive a print
 * in grey. The user's own are thick, with filled markers.
 */
public record Style(Color colour, BasicStroke stroke, Shape marker, boolean filled) {
  private static final int[] STRONG = {0xD7191C, 0x10309C, 0x00632B, 0x86008F, 0x7A4100};

  /** After Okabe and Ito's palette, with no red, and dark enough for thin lines in grey. */
  private static final int[] QUIET = {
    0x0072B2, 0xC98400, 0x009E73, 0xB85C93, 0x2E9BD6, 0x6A3D9A, 0x777777, 0x8C564B
  };

  private static final float[][] DASHES = {{}, {9, 4}, {3, 3}, {11, 3, 2, 3}};
  private static final List<Shape> MARKERS =
      List.of(
          new Ellipse2D.Double(-4.5, -4.5, 9, 9),
          new Rectangle2D.Double(-4, -4, 8, 8),
          ShapeUtils.createUpTriangle(4.8f),
          ShapeUtils.createDiamond(5.5f),
          ShapeUtils.createDownTriangle(4.8f),
          ShapeUtils.createDiagonalCross(3.6f, 0.4f),
          ShapeUtils.createRegularCross(5.2f, 0.5f));
  private static final Shape BAR = new Rectangle2D.Double(-6, -0.6, 12, 1.2);

  public static final Style OPTIMUM = new Style(Color.BLACK, stroke(2.2f, 0), BAR, true);
  public static final Style BOUND = new Style(Color.BLACK, stroke(1.6f, 2), BAR, true);

  /** For the user's algorithms, counted from 0. */
  public static Style leading(int number) {
    return new Style(
        new Color(STRONG[number % STRONG.length]),
        stroke(3.2f, number),
        MARKERS.get(number % MARKERS.size()),
        true);
  }

  /** For ours. */
  public static Style other(int number) {
    return new Style(
        new Color(QUIET[number % QUIET.length]),
        stroke(1.7f, 1 + number % 3),
        MARKERS.get((number + 1) % MARKERS.size()),
        false);
  }

  private static BasicStroke stroke(float width, int pattern) {
    float[] dash = DASHES[pattern % DASHES.length];
    return new BasicStroke(
        width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dash.length == 0 ? null : dash, 0);
  }

  /** The optimum and its bound have a marker only where they have no line. */
  boolean isReference() {
    return marker.equals(BAR);
  }

  Color inside() {
    return filled ? colour : Color.WHITE;
  }
}
