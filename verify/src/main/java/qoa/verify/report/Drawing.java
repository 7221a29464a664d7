package qoa.verify.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qoa.instances.Network;
import qoa.instances.Role;
import qoa.instances.Schedule;
import qoa.verify.check.Checker;
import qoa.verify.check.Verdict;

/**
 * Draws a network and its schedules as SVG. Shape tells the roles apart, fill and a dashed outline
 * tell participants from nodes left out, and a node's slot is written in it, so nothing rests on
 * colour.
 */
public final class Drawing {
  private static final int LEAST_WIDTH = 560;
  private static final int MARGIN = 34;
  private static final int HEADER = 26;
  private static final int LEGEND = 52;
  private static final int MAX_NAMED = 60;
  private static final int MAX_SEPARATED = 600;
  private static final int MAX_LINKS = 60_000;

  private final Network network;
  private final double[] x;
  private final double[] y;
  private final double width;
  private final double height;
  private final double radius;

  /**
   * The title and the legend grow with the picture, so that they can be read when it is fitted to a
   * page.
   */
  private final double zoom;

  /** Lays a network out once, so that all its drawings match. */
  public Drawing(Network network) {
    this.network = network;
    Layout layout = new Layout(network);
    DoubleSummaryStatistics xs = Arrays.stream(layout.x).summaryStatistics();
    DoubleSummaryStatistics ys = Arrays.stream(layout.y).summaryStatistics();
    double spanX = xs.getMax() - xs.getMin();
    double spanY = ys.getMax() - ys.getMin();
    width = Math.min(2400, Math.max(LEAST_WIDTH, 62 * Math.sqrt(network.size())));
    double scale =
        Math.min(width - 2 * MARGIN, 150 * Math.sqrt(network.size()))
            / Math.max(1e-300, Math.max(spanX, spanY));
    zoom = width / LEAST_WIDTH;
    height = zoom * (HEADER + LEGEND) + 2 * MARGIN + scale * spanY;
    x =
        Arrays.stream(layout.x)
            .map(value -> (width - scale * spanX) / 2 + scale * (value - xs.getMin()))
            .toArray();
    y =
        Arrays.stream(layout.y)
            .map(value -> zoom * HEADER + MARGIN + scale * (ys.getMax() - value))
            .toArray();
    double room =
        Math.max(
            scale * Math.sqrt(spanX * spanY / network.size()),
            scale * Math.max(spanX, spanY) / network.size());
    radius =
        network.size() == 1
            ? 10
            : Math.max(1.5, Math.min(10, Math.max(0.15 * room, Math.min(7, 0.33 * room))));
    if (network.size() <= MAX_SEPARATED) {
      separate();
    }
  }

  /** Moves nodes that would cover each other apart, by no more than that takes. */
  private void separate() {
    for (int round = 0; round < 20; round++) {
      for (int node = 0; node < x.length; node++) {
        for (int other = 0; other < node; other++) {
          double dx = x[node] - x[other] + 1e-3 * Math.cos(node);
          double dy = y[node] - y[other] + 1e-3 * Math.sin(node);
          double push = Math.max(0, 1.2 * radius / Math.sqrt(dx * dx + dy * dy) - 0.5);
          x[node] += push * dx;
          y[node] += push * dy;
          x[other] -= push * dx;
          y[other] -= push * dy;
        }
      }
    }
  }

  /** The links and roles alone. */
  public String svg() {
    return document(network.toString(), null);
  }

  /**
   * A schedule, under a title to which its deadline and QoA are added.
   *
   * @throws IllegalArgumentException if the schedule is not valid
   */
  public String svg(Schedule schedule, String title) {
    int deadline = schedule.waitingTime(network.sink());
    Verdict verdict = Checker.check(network, deadline, schedule);
    if (!verdict.valid()) {
      throw new IllegalArgumentException(verdict.violations().get(0).toString());
    }
    return document(
        title + ": QoA " + verdict.qoa() + " of " + network.sourceCount() + " at D = " + deadline,
        schedule);
  }

  private String document(String title, @Nullable Schedule schedule) {
    StringBuilder svg = new StringBuilder();
    append(
        svg,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" viewBox=\"0 0"
            + " %1$.0f %2$.0f\" font-family=\"Helvetica, Arial, sans-serif\" text-anchor=\"middle\""
            + " role=\"img\">",
        width,
        height);
    append(
        svg,
        "<title>%s</title><rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>",
        Markup.xml(title));
    append(
        svg,
        "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%.1f\">%s</text>",
        width / 2,
        22 * zoom,
        Math.min(16 * zoom, 1.7 * width / title.length()),
        Markup.xml(title));
    links(
        svg,
        schedule == null ? "#888" : network.linkCount() < 3 * network.size() ? "#aaa" : "#dcdcdc");
    for (int node = 0; schedule != null && node < network.size(); node++) {
      if (node != network.sink() && schedule.participates(node)) {
        arrow(svg, x[node], y[node], x[schedule.parent(node)], y[schedule.parent(node)], radius);
      } else if (schedule.parent(node) != Schedule.NONE) {
        append(
            svg,
            "<path stroke=\"#777\" stroke-dasharray=\"3 2\" d=\"M%.1f %.1fL%.1f %.1f\"/>",
            x[node],
            y[node],
            x[schedule.parent(node)],
            y[schedule.parent(node)]);
      }
    }
    // The nodes that matter most are drawn last, so that nothing covers them.
    IntStream.range(0, network.size())
        .boxed()
        .sorted(
            Comparator.comparingInt(
                node ->
                    node == network.sink()
                        ? 2
                        : schedule != null && schedule.participates(node) ? 1 : 0))
        .forEach(node -> node(svg, node, schedule));
    legend(svg, schedule);
    return svg.append("</svg>\n").toString();
  }

  private void links(StringBuilder svg, String colour) {
    svg.append("<path fill=\"none\" stroke-width=\"0.6\" stroke=\"")
        .append(colour)
        .append("\" d=\"");
    for (int node = 0, count = network.linkCount();
        node < network.size() && count <= MAX_LINKS;
        node++) {
      for (int other : network.neighbours(node)) {
        if (node < other) {
          svg.append('M')
              .append(Math.round(x[node]))
              .append(' ')
              .append(Math.round(y[node]))
              .append('L')
              .append(Math.round(x[other]))
              .append(' ')
              .append(Math.round(y[other]));
        }
      }
    }
    svg.append("\"/>\n");
  }

  private static void arrow(
      StringBuilder svg, double fromX, double fromY, double toX, double toY, double gap) {
    double length = Math.max(1e-9, Math.hypot(toX - fromX, toY - fromY));
    double alongX = (toX - fromX) / length * gap;
    double alongY = (toY - fromY) / length * gap;
    append(
        svg,
        "<path stroke=\"#111\" stroke-width=\"%.1f\" d=\"M%.1f %.1fL%.1f %.1f\"/>",
        Math.max(0.5, gap / 6),
        fromX,
        fromY,
        toX,
        toY);
    if (length > 2.6 * gap) {
      double baseX = toX - 2.1 * alongX;
      double baseY = toY - 2.1 * alongY;
      append(
          svg,
          "<path fill=\"#111\" d=\"M%.1f %.1fL%.1f %.1fL%.1f %.1fz\"/>",
          toX - 1.1 * alongX,
          toY - 1.1 * alongY,
          baseX - 0.38 * alongY,
          baseY + 0.38 * alongX,
          baseX + 0.38 * alongY,
          baseY - 0.38 * alongX);
    }
  }

  private void node(StringBuilder svg, int node, @Nullable Schedule schedule) {
    boolean out = schedule != null && !schedule.participates(node);
    String slot = schedule == null || out ? "" : String.valueOf(schedule.waitingTime(node));
    append(
        svg,
        "<g><title>%s: %s%s</title>",
        Markup.xml(network.id(node)),
        network.role(node),
        out ? ", left out" : slot.isEmpty() ? "" : ", waits " + slot);
    symbol(svg, network.role(node), out, x[node], y[node], radius, slot);
    if (network.size() <= MAX_NAMED && network.id(node).length() <= 6) {
      append(
          svg,
          "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%.1f\" font-style=\"italic\" fill=\"#444\" stroke=\"#fff\" stroke-width=\"2.5\" paint-order=\"stroke\""
              + " text-anchor=\"start\">%s</text>",
          x[node] + radius + 1.5,
          y[node] - radius + 1,
          radius,
          Markup.xml(network.id(node)));
    }
    svg.append("</g>");
  }

  private static void symbol(
      StringBuilder svg,
      Role role,
      boolean out,
      double atX,
      double atY,
      double radius,
      String slot) {
    double size = out ? 0.7 * radius : radius;
    String paint =
        out
            ? String.format(
                Locale.ROOT,
                "fill=\"#fff\" stroke=\"#B03A00\" stroke-dasharray=\"%.1f\"",
                radius / 4)
            : "fill=\"#CFE3F2\" stroke=\"#111\"";
    paint += String.format(Locale.ROOT, " stroke-width=\"%.1f\"", Math.max(0.4, radius / 7));
    switch (role) {
      case SINK ->
          append(
              svg,
              "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%3$.1f\" fill=\"#111\"/>",
              atX - Math.max(6, 1.1 * size),
              atY - Math.max(6, 1.1 * size),
              2 * Math.max(6, 1.1 * size));
      case SOURCE ->
          append(svg, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" %s/>", atX, atY, size, paint);
      case RELAY ->
          append(
              svg,
              "<path d=\"M%.1f %.1fl%.1f %3$.1f -%3$.1f %3$.1f -%3$.1f -%3$.1fz\" %4$s/>",
              atX,
              atY - 1.3 * size,
              1.3 * size,
              paint);
    }
    if (!slot.isEmpty() && radius >= 3) {
      double font = radius * Math.min(1.4, 2.4 / slot.length());
      append(
          svg,
          "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%.1f\" fill=\"%s\">%s</text>",
          atX,
          atY + 0.36 * font,
          font,
          role == Role.SINK ? "#fff" : "#000",
          slot);
    }
  }

  private void legend(StringBuilder svg, @Nullable Schedule schedule) {
    boolean scheduled = schedule != null;
    append(
        svg,
        "<g transform=\"translate(%.1f %.1f) scale(%.2f)\">",
        width / 2,
        height - zoom * LEGEND,
        zoom);
    double left = scheduled ? -240 : -110;
    double line = 12;
    List<String> names = List.of("sink", "source", "relay", "left out", "sends to");
    for (int entry = 0; entry < (scheduled ? 5 : 3); entry++) {
      double at = left + entry * 90 + (entry == 4 ? 30 : 0);
      if (entry < 3) {
        symbol(svg, List.of(Role.SINK, Role.SOURCE, Role.RELAY).get(entry), false, at, line, 7, "");
      } else if (entry == 3) {
        symbol(svg, Role.SOURCE, true, at - 15, line, 7, "");
        symbol(svg, Role.RELAY, true, at, line, 7, "");
      } else {
        arrow(svg, at - 24, line, at + 8, line, 7);
      }
      append(
          svg,
          "<text x=\"%.1f\" y=\"%.1f\" font-size=\"13\" text-anchor=\"start\">%s</text>",
          at + 14,
          line + 4.5,
          names.get(entry));
    }
    List<String> notes = new ArrayList<>();
    if (scheduled) {
      notes.add(
          radius >= 3
              ? "Numbers in nodes are waiting times."
              : "Point at a node for its waiting time.");
    }
    if (schedule != null
        && IntStream.range(0, network.size())
            .anyMatch(
                node -> !schedule.participates(node) && schedule.parent(node) != Schedule.NONE)) {
      notes.add("Dashes are the tree's unused links.");
    }
    notes.add(
        network.linkCount() > MAX_LINKS ? "Links are too many to draw." : "Grey lines are links.");

    append(
        svg,
        "<text y=\"%.1f\" font-size=\"11\" fill=\"#555\">%s</text></g>",
        line + 27,
        String.join(" ", notes));
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation would be one more dependency
  private static void append(StringBuilder svg, String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
