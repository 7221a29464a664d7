package qoa.instances.format.internal.draft;

import java.util.Arrays;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.NetworkBuilder;
import qoa.instances.format.internal.text.TextFile;
import qoa.instances.internal.rules.Rules;
import qoa.instances.internal.rules.Shape;

/**
 * The directions in which a file says that one node reaches another. Some pair up as links. The
 * others still carry a signal, of which protocol interference knows nothing, so they are counted.
 */
final class Directions {
  private final TextFile file;
  private final Options options;
  private final Arcs directed = new Arcs();
  private final Arcs passing = new Arcs();
  private final Arcs weak = new Arcs();

  Directions(Input input) {
    file = input.file();
    options = input.options();
  }

  void addDirected(long line, int from, int to) {
    directed.add(line, from, to);
  }

  void addPassing(int from, int to) {
    passing.add(1, from, to);
  }

  /** No file of measurements stores a rule, so only the user can ask for one that needs these. */
  void addWeak(int from, int to) {
    if (from != to && Boolean.TRUE.equals(options.rule().protocol()) && !weak.isFull()) {
      weak.add(1, from, to);
    }
  }

  /** Links the nodes that reach each other. */
  void link(NetworkBuilder builder) {
    long lonely;
    try {
      passing.linkMutual(builder);
      lonely = directed.linkMutual(builder);
    } catch (InputException e) {
      throw file.error(e.getMessage());
    }
    if (lonely > 0 && options.oneWay() == null) {
      throw file.error(
          lonely,
          "the graph is directed, but links here work both ways; give --one-way keep or --one-way"
              + " drop to say what a link in one direction is");
    }
  }

  /** Says what became of the directions that are no links of the finished network. */
  void tell(Network network) {
    if (!passing.isEmpty() && (network.linkCount() == 0 || options.oneWay() != null)) {
      file.notice(
          "a pair is linked only if it passes in both directions, whatever --one-way says; if a row"
              + " stands for both, list it both ways");
    }
    if (Rules.add(network, Shape.CLASH)) {
      tellOfUnheard(network);
    }
  }

  private void tellOfUnheard(Network network) {
    long[] oneWay = unheard(passing.isEmpty() ? directed : passing, network);
    long[] faint =
        Arrays.stream(unheard(weak, network))
            .filter(pair -> Arrays.binarySearch(oneWay, pair) < 0)
            .toArray();
    if (oneWay.length + faint.length == 0) {
      return;
    }
    long example = oneWay.length > 0 ? oneWay[0] : faint[0];
    file.notice(
        "protocol interference leaves out "
            + (weak.isFull() ? "at least " : "")
            + (oneWay.length + faint.length)
            + " direction(s) in which the file has a signal but no link ("
            + oneWay.length
            + " one-way, "
            + faint.length
            + (options.minGain() != null
                ? " under --min-gain"
                : options.minPdr() != null ? " under --min-pdr" : " too weak")
            + "), such as "
            + InputException.quote(network.id(Arcs.from(example)))
            + " to "
            + InputException.quote(network.id(Arcs.to(example)))
            + "; those senders do not count as interferers, so a valid schedule may collide on"
            + " the air"
            + (network.positions().isEmpty()
                ? ""
                : "; --interference-range makes all within a distance count")
            + (directed.isEmpty() || oneWay.length == 0
                ? ""
                : "; --one-way keep makes each one-way direction a link"));
  }

  /** The arcs whose receiver does not hear their sender, each once, in rising order. */
  private static long[] unheard(Arcs arcs, Network network) {
    long[] pairs = arcs.sorted();
    int[] hearers = {};
    int kept = 0;
    long last = -1;
    for (long pair : pairs) {
      // Hearing is mutual, so those that hear a sender are those that it hears.
      hearers = Arcs.from(pair) == Arcs.from(last) ? hearers : network.heard(Arcs.from(pair));
      if (pair != last && Arrays.binarySearch(hearers, Arcs.to(pair)) < 0) {
        pairs[kept++] = pair;
      }
      last = pair;
    }
    return Arrays.copyOf(pairs, kept);
  }
}
