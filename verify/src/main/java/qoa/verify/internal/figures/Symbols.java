package qoa.verify.internal.figures;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import qoa.instances.Role;
import qoa.verify.internal.figures.Canvas.Pen;

/**
 * The marks of a drawing at one size. Shape tells the roles apart, and fill and a dashed outline
 * tell participants from nodes left out, so nothing rests on colour.
 */
record Symbols(Canvas canvas, double radius) {
  static final Color INK = new Color(0x111111);
  private static final Color PARTICIPANT = new Color(0xCFE3F2);
  private static final Color ALARM = new Color(0xB03A00);
  private static final double LEAST_SINK = 6;

  void node(Role role, boolean out, double x, double y) {
    double size = out ? 0.62 * radius : radius;
    if (role == Role.SINK) {
      double half = Math.max(LEAST_SINK, size);
      canvas.fill(new Rectangle2D.Double(x - half, y - half, 2 * half, 2 * half), INK);
      return;
    }
    double corner = 1.3 * size;
    canvas.symbol(
        role == Role.SOURCE
            ? circle(x, y, size)
            : polygon(x, y - corner, x + corner, y, x, y + corner, x - corner, y),
        out ? Color.WHITE : PARTICIPANT,
        new Pen(out ? ALARM : INK, Math.max(0.4, radius / 8), out ? radius / 4 : 0));
  }

  /** Around a node that breaks a rule. */
  void ring(double x, double y) {
    canvas.line(circle(x, y, 1.45 * radius), new Pen(ALARM, Math.max(1, radius / 3.5), 0));
  }

  /** From the centre of one node to the edge of another. */
  void arrow(double fromX, double fromY, double toX, double toY) {
    double length = Math.max(1e-9, Math.hypot(toX - fromX, toY - fromY));
    double alongX = (toX - fromX) / length * radius;
    double alongY = (toY - fromY) / length * radius;
    canvas.line(
        new Line2D.Double(fromX, fromY, toX, toY), new Pen(INK, Math.max(0.5, radius / 7), 0));
    if (length > 2.5 * radius) {
      double baseX = toX - 1.9 * alongX;
      double baseY = toY - 1.9 * alongY;
      canvas.fill(
          polygon(
              toX - 1.05 * alongX,
              toY - 1.05 * alongY,
              baseX - 0.33 * alongY,
              baseY + 0.33 * alongX,
              baseX + 0.33 * alongY,
              baseY - 0.33 * alongX),
          INK);
    }
  }

  static Shape circle(double x, double y, double size) {
    return new Ellipse2D.Double(x - size, y - size, 2 * size, 2 * size);
  }

  private static Shape polygon(double... corners) {
    Path2D path = new Path2D.Double();
    path.moveTo(corners[0], corners[1]);
    for (int index = 2; index < corners.length; index += 2) {
      path.lineTo(corners[index], corners[index + 1]);
    }
    path.closePath();
    return path;
  }
}
