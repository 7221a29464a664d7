package qoa.verify.internal.figures;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import qoa.instances.Network;

/**
 * Places the nodes of a network in the plane: at their positions if they have any, and else so that
 * distances follow hops. That is pivot MDS (Brandes and Pich, 2006), which is linear in the
 * network, refined for small networks by stress majorisation (Gansner, Koren and North, 2004).
 */
final class Layout {
  private static final int PIVOTS = 30;
  private static final int MAX_REFINED = 600;
  private static final int REFINEMENTS = 150;

  final double[] x;
  final double[] y;

  Layout(Network network) {
    x = new double[network.size()];
    y = new double[network.size()];
    if (network.positions().isEmpty()) {
      int[][] neighbours = network.adjacency();
      project(neighbours, network.sinks()[0]);
      if (x.length <= MAX_REFINED) {
        refine(
            IntStream.range(0, x.length)
                .mapToObj(node -> hops(neighbours, node))
                .toArray(double[][]::new));
      }
    } else {
      // Height is drawn obliquely, so that nodes above one another do not coincide.
      Arrays.setAll(
          x, node -> network.positions().get(node).x() + 0.4 * network.positions().get(node).z());
      Arrays.setAll(
          y, node -> network.positions().get(node).y() + 0.7 * network.positions().get(node).z());
    }
  }

  /** Hops from one node. A node with no path to it counts as a little past the farthest. */
  private static double[] hops(int[][] neighbours, int from) {
    double[] hops = new double[neighbours.length];
    Arrays.fill(hops, -1);
    hops[from] = 0;
    int[] queue = new int[neighbours.length];
    queue[0] = from;
    int tail = 1;
    for (int head = 0; head < tail; head++) {
      for (int next : neighbours[queue[head]]) {
        if (hops[next] < 0) {
          hops[next] = hops[queue[head]] + 1;
          queue[tail++] = next;
        }
      }
    }
    double beyond = hops[queue[tail - 1]] + 1.5;
    return Arrays.stream(hops).map(length -> length < 0 ? beyond : length).toArray();
  }

  private void project(int[][] neighbours, int sink) {
    double[][] columns = new double[Math.max(2, Math.min(PIVOTS, x.length))][];
    double[] nearest = new double[x.length];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    for (int index = 0, pivot = sink; index < columns.length; index++) {
      double[] hops = hops(neighbours, pivot);
      double mean = Arrays.stream(hops).map(length -> length * length).average().orElse(0);
      columns[index] = Arrays.stream(hops).map(length -> length * length - mean).toArray();
      Arrays.setAll(nearest, node -> Math.min(nearest[node], hops[node]));
      pivot =
          IntStream.range(0, x.length)
              .reduce((best, node) -> nearest[node] > nearest[best] ? node : best)
              .orElse(0);
    }
    for (int node = 0; node < x.length; node++) {
      int row = node;
      double mean = Arrays.stream(columns).mapToDouble(column -> column[row]).average().orElse(0);
      Arrays.stream(columns).forEach(column -> column[row] -= mean);
    }
    Array2DRowRealMatrix centred = new Array2DRowRealMatrix(columns, false);
    EigenDecomposition axes = new EigenDecomposition(centred.multiply(centred.transpose()));
    double[] first = centred.preMultiply(axes.getEigenvector(0).toArray());
    double[] second = centred.preMultiply(axes.getEigenvector(1).toArray());
    double unit =
        Math.max(1e-9, Arrays.stream(first).map(Math::abs).max().orElse(0)) / Math.sqrt(x.length);
    // Nodes with the same neighbours would coincide, so each is moved a little along a spiral.
    Arrays.setAll(x, node -> first[node] / unit + 0.3 * Math.cos(2.4 * node));
    Arrays.setAll(y, node -> second[node] / unit + 0.3 * Math.sin(2.4 * node));
  }

  private void refine(double[][] hops) {
    for (int round = 0; round < REFINEMENTS && x.length > 1; round++) {
      for (int node = 0; node < x.length; node++) {
        double sumX = 0;
        double sumY = 0;
        double total = 0;
        for (int other = 0; other < x.length; other++) {
          double wanted = Math.max(hops[node][other], hops[other][node]);
          if (wanted > 0) {
            double dx = x[node] - x[other];
            double dy = y[node] - y[other];
            double stretch = wanted / Math.max(1e-9, Math.sqrt(dx * dx + dy * dy));
            sumX += (x[other] + stretch * dx) / (wanted * wanted);
            sumY += (y[other] + stretch * dy) / (wanted * wanted);
            total += 1 / (wanted * wanted);
          }
        }
        x[node] = sumX / total;
        y[node] = sumY / total;
      }
    }
  }
}
