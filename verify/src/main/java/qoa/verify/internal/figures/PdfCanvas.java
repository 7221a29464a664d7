package qoa.verify.internal.figures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.font.FontRenderContext;

/** Draws on the graphics of a {@link Pdf}. */
record PdfCanvas(Graphics2D graphics) implements Canvas {
  @Override
  public void line(Shape shape, Pen pen) {
    graphics.setColor(pen.colour());
    graphics.setStroke(
        new BasicStroke(
            (float) pen.width(),
            BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_MITER,
            4,
            pen.dash() > 0 ? new float[] {(float) pen.dash()} : null,
            0));
    graphics.draw(shape);
  }

  @Override
  public void fill(Shape shape, Color colour) {
    graphics.setColor(colour);
    graphics.fill(shape);
  }

  @Override
  public void symbol(Shape shape, Color colour, Pen pen) {
    fill(shape, colour);
    line(shape, pen);
  }

  @Override
  public void text(String text, double x, double y, double size, Color colour) {
    graphics.setColor(colour);
    graphics.setFont(Typeface.font(text, size));
    double width =
        graphics
            .getFont()
            .getStringBounds(text, new FontRenderContext(null, true, true))
            .getWidth();
    graphics.drawString(text, (float) (x - width / 2), (float) y);
  }

  @Override
  public void named(String name, Runnable drawing) {
    drawing.run();
  }
}
