package qoa.verify.internal.schedule;

import java.nio.file.Path;
import qoa.instances.Network;
import qoa.instances.Role;
import qoa.instances.format.OutputFile;

/**
 * A network as pairs of whole numbers, for a program that has no JSON reader. Nodes are numbered
 * from 1 and no id is shown, so the program can answer only in numbers: see {@link NumberedRows}.
 *
 * <p>The first pair is the numbers of nodes and links. Then comes each node's role and its worth to
 * the QoA, and then each link's two ends.
 */
public final class NumberedLinks {
  private NumberedLinks() {}

  public static void write(Network network, Path file) {
    OutputFile.write(
        file,
        out -> {
          out.write(network.size() + " " + network.linkCount() + "\n");
          for (int node = 0; node < network.size(); node++) {
            out.write(code(network.role(node)) + " " + (network.isSource(node) ? 1 : 0) + "\n");
          }
          for (int node = 0; node < network.size(); node++) {
            for (int other : network.neighbours(node)) {
              if (node < other) {
                out.write((node + 1) + " " + (other + 1) + "\n");
              }
            }
          }
        });
  }

  private static int code(Role role) {
    return switch (role) {
      case RELAY -> 0;
      case SOURCE -> 1;
      case SINK -> 2;
    };
  }
}
