package qoa.verify.internal.figures;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.PathIterator;

/** Writes a drawing as SVG. Its shapes are circles, or have straight edges. */
final class SvgCanvas implements Canvas {
  private final StringBuilder svg = new StringBuilder();

  SvgCanvas(double width, double height, String title) {
    svg.append("<svg xmlns=\"http://www.w3.org/2000/svg\"");
    number("width", Math.rint(width));
    number("height", Math.rint(height));
    svg.append(" viewBox=\"0 0 " + Math.round(width) + " " + Math.round(height) + "\"")
        .append(
            " font-family=\"Helvetica, Arial, sans-serif\" text-anchor=\"middle\" role=\"img\">\n")
        .append("<title>" + Markup.xml(title) + "</title>")
        .append("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
  }

  String finish() {
    return svg + "</svg>\n";
  }

  @Override
  public void line(Shape shape, Pen pen) {
    open(shape);
    svg.append(" fill=\"none\"");
    close(pen);
  }

  @Override
  public void fill(Shape shape, Color colour) {
    open(shape);
    colour("fill", colour);
    svg.append("/>\n");
  }

  @Override
  public void symbol(Shape shape, Color colour, Pen pen) {
    open(shape);
    colour("fill", colour);
    close(pen);
  }

  @Override
  public void text(String text, double x, double y, double size, Color colour) {
    svg.append("<text");
    number("x", x);
    number("y", y);
    number("font-size", size);
    if (text.length() > 1 && Typeface.has(text)) {
      // A viewer that lacks the font then fits its own into the same room.
      number("textLength", Typeface.width(text, size));
      svg.append(" lengthAdjust=\"spacingAndGlyphs\"");
    }
    colour("fill", colour);
    svg.append('>').append(Markup.xml(text)).append("</text>\n");
  }

  @Override
  public void named(String name, Runnable drawing) {
    svg.append("<g><title>").append(Markup.xml(name)).append("</title>\n");
    drawing.run();
    svg.append("</g>");
  }

  private void open(Shape shape) {
    if (shape instanceof Ellipse2D circle) {
      svg.append("<circle");
      number("cx", circle.getCenterX());
      number("cy", circle.getCenterY());
      number("r", circle.getWidth() / 2);
      return;
    }
    svg.append("<path d=\"");
    double[] point = new double[6];
    for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
      int segment = path.currentSegment(point);
      if (segment == PathIterator.SEG_CLOSE) {
        svg.append('z');
      } else {
        svg.append(segment == PathIterator.SEG_MOVETO ? 'M' : 'L');
        number(point[0]).append(' ');
        number(point[1]);
      }
    }
    svg.append('"');
  }

  private void close(Pen pen) {
    colour("stroke", pen.colour());
    number("stroke-width", pen.width());
    if (pen.dash() > 0) {
      number("stroke-dasharray", pen.dash());
    }
    svg.append("/>\n");
  }

  private void colour(String attribute, Color colour) {
    svg.append(' ')
        .append(attribute)
        .append("=\"#")
        .append(Integer.toHexString(colour.getRGB()), 2, 8)
        .append('"');
  }

  private void number(String attribute, double value) {
    svg.append(' ').append(attribute).append("=\"");
    number(value).append('"');
  }

  private StringBuilder number(double value) {
    long tenths = Math.round(10 * value);
    return tenths % 10 == 0 ? svg.append(tenths / 10) : svg.append(tenths / 10.0);
  }
}
