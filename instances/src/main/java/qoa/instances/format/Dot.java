package qoa.instances.format;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.stream.Collectors;
import qoa.instances.Network;

/** Graphviz DOT, which we write but do not read. */
final class Dot {
  private Dot() {}

  static void write(Network network, Writer out) throws IOException {
    out.write("graph " + quote(network.name()) + " {\n  qoa_format=1;\n");
    for (int node = 0; node < network.size(); node++) {
      String shape =
          switch (network.role(node)) {
            case SINK -> "square";
            case SOURCE -> "circle";
            case RELAY -> "diamond";
          };
      out.write(
          "  " + quote(network.id(node)) + " [role=" + network.role(node) + ", shape=" + shape);
      if (!network.positions().isEmpty()) {
        out.write(
            network.positions().get(node).coordinates().stream()
                .map(BigDecimal::toPlainString)
                .collect(Collectors.joining(",", ", pos=\"", "\"")));
      }
      out.write("];\n");
    }
    for (int node = 0; node < network.size(); node++) {
      for (int other : network.neighbours(node)) {
        if (node < other) {
          out.write("  " + quote(network.id(node)) + " -- " + quote(network.id(other)) + ";\n");
        }
      }
    }
    out.write("}\n");
  }

  private static String quote(String text) {
    return "\"" + text.replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
  }
}
