package qoa.instances.generate;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import qoa.instances.InputException;
import qoa.instances.NetworkBuilder;
import qoa.instances.Role;

/** The families whose nodes have no positions. */
final class Graphs {
  private static final int MAX_LINKS = 5_000_000;

  private final Recipe recipe;
  private final UniformRandomProvider random;
  private final int nodes;
  private final NetworkBuilder builder = new NetworkBuilder();
  private final Set<Long> links = new HashSet<>();

  Graphs(Recipe recipe, UniformRandomProvider random) {
    this.recipe = recipe;
    this.random = random;
    nodes = recipe.nodes();
  }

  NetworkBuilder complete() {
    addNodes();
    for (int node = 0; node < nodes; node++) {
      for (int other = 0; other < node; other++) {
        builder.addLink(other, node);
      }
    }
    return builder;
  }

  NetworkBuilder hypercube() {
    if (Integer.bitCount(nodes) != 1) {
      throw new InputException(
          "a hypercube's --nodes must be a power of two, such as " + Integer.highestOneBit(nodes));
    }
    addNodes();
    for (int node = 0; node < nodes; node++) {
      for (int bits = node; bits != 0; bits &= bits - 1) {
        builder.addLink(node, node - Integer.lowestOneBit(bits));
      }
    }
    return builder;
  }

  /** One of the {@link WordGraphs}, without its self-links and repeated links. */
  NetworkBuilder of(WordGraphs.Rule rule) {
    addNodes();
    int dimension = (int) recipe.number(Parameter.DIMENSION);
    for (int node = 0; node < nodes; node++) {
      for (int other : rule.linksFrom(node, dimension)) {
        link(node, other);
      }
    }
    return builder;
  }

  NetworkBuilder smallWorld() {
    double degree = degree();
    if (degree % 2 != 0) {
      throw new InputException("a small world's --degree must be even");
    }
    addNodes();
    double rewire = recipe.number(Parameter.REWIRE);
    IntStream.Builder loose = IntStream.builder();
    for (int step = 1; step <= degree / 2; step++) {
      for (int node = 0; node < nodes; node++) {
        if (random.nextDouble() < rewire) {
          loose.add(node);
        } else {
          link(node, (node + step) % nodes);
        }
      }
    }
    // A node that is linked to all others already passes its loose link on to the next.
    loose
        .build()
        .forEach(
            node -> {
              for (long tries = 0;
                  !link((int) ((node + tries / nodes / 8) % nodes), random.nextInt(nodes));
                  tries++) {
                // Draw again.
              }
            });
    return builder;
  }

  /**
   * The node of rank r joins the ideal tree under the rank that is r less its highest bit, so the
   * first 2^D ranks are the ideal tree for every D. With k sinks, the ranks are dealt out to k such
   * trees in turn. The sources are the lowest ranks, the heaviest first.
   */
  NetworkBuilder planted() {
    double wanted = degree() * nodes / 2;
    int[] byRank = Recipe.shuffled(nodes, random);
    Role[] roles = new Role[nodes];
    int sinks = recipe.sinks();
    int[] weights = recipe.drawWeights(random);
    Arrays.sort(weights);
    for (int rank = 0; rank < nodes; rank++) {
      roles[byRank[rank]] =
          rank < sinks ? Role.SINK : rank - sinks < weights.length ? Role.SOURCE : Role.RELAY;
    }
    addNodes(roles);
    for (int source = 0; source < weights.length; source++) {
      builder.setWeight(byRank[sinks + source], weights[weights.length - 1 - source]);
    }
    for (int rank = sinks; rank < nodes; rank++) {
      link(byRank[rank], byRank[rank - sinks * Integer.highestOneBit(rank / sinks)]);
    }
    while (links.size() < wanted) {
      link(random.nextInt(nodes), random.nextInt(nodes));
    }
    return builder;
  }

  private double degree() {
    double degree = recipe.number(Parameter.DEGREE);
    if (degree > nodes - 1 || degree * nodes / 2 > MAX_LINKS) {
      throw new InputException(
          "--degree must be less than --nodes, and give at most " + MAX_LINKS + " links");
    }
    return degree;
  }

  /** Node 0 is a sink, and any others are drawn at random. */
  private void addNodes() {
    int[] others = recipe.sinks() == 1 ? new int[0] : Recipe.shuffled(nodes, random);
    int[] sinks =
        IntStream.concat(IntStream.of(0), Arrays.stream(others))
            .distinct()
            .limit(recipe.sinks())
            .toArray();
    Role[] roles = recipe.drawRoles(sinks, random);
    addNodes(roles);
    recipe.weigh(builder, roles, random);
  }

  private void addNodes(Role[] roles) {
    for (int node = 0; node < nodes; node++) {
      builder.addNode(String.valueOf(node), roles[node]);
    }
  }

  private boolean link(int first, int second) {
    boolean fresh =
        first != second
            && links.add((long) Math.min(first, second) * nodes + Math.max(first, second));
    if (fresh) {
      builder.addLink(first, second);
    }
    return fresh;
  }
}
