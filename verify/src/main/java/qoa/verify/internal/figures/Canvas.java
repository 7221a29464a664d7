package qoa.verify.internal.figures;

import java.awt.Color;
import java.awt.Shape;

/** What a network is drawn on. Unlike Java's own graphics, it needs no font for SVG. */
interface Canvas {
  /**
   * A line's style.
   *
   * @param dash the length of its dashes; 0 for a solid line
   */
  record Pen(Color colour, double width, double dash) {}

  void line(Shape shape, Pen pen);

  void fill(Shape shape, Color colour);

  /** A filled shape with an outline. */
  void symbol(Shape shape, Color colour, Pen pen);

  /** Text that is centred on x. */
  void text(String text, double x, double y, double size, Color colour);

  /** Draws something that shows a text to one who points at it. */
  void named(String name, Runnable drawing);
}
