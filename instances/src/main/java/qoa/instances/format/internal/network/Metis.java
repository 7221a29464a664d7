package qoa.instances.format.internal.network;

import java.util.List;
import java.util.Optional;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.text.Decimals;
import qoa.instances.format.internal.text.Delimiter;

/**
 * A graph of METIS: a line {@code nodes links}, and then each node's neighbours on a line of their
 * own. A third number, of three binary digits, says whether nodes have sizes, nodes have weights
 * (as many as a fourth number says), and links have weights.
 */
final class Metis implements Refused {
  @Override
  public String title() {
    return "a METIS graph";
  }

  @Override
  public Fit shape(Input input) {
    Optional<Lists> header = header(input);
    if (header.isEmpty()) {
      return Fit.NONE;
    }
    Lists lists = header.get();
    long first = input.allRows().line(0);
    return Fit.EXACT.when(
        input
                .file()
                .allLines((line, text) -> line <= first || text.startsWith("%") || lists.take(text))
            && lists.pairs.count() == 2L * lists.links
            && lists.pairs.isSymmetric());
  }

  private static Optional<Lists> header(Input input) {
    List<Integer> counts = input.allRows().counts(0);
    int kind = counts.size() > 2 ? counts.get(2) : 0;
    if (counts.size() < 2
        || counts.size() > 4
        || counts.get(1) == 0
        || !String.valueOf(kind).matches("[01]{1,3}")) {
      return Optional.empty();
    }
    int weights = kind / 10 % 10 == 0 ? 0 : counts.size() == 4 ? counts.get(3) : 1;
    return Optional.of(
        new Lists(counts.get(0), counts.get(1), kind / 100 + weights, 1 + kind % 10));
  }

  private static final class Lists {
    private final int nodes;
    private final int links;
    private final int skipped;
    private final int step;
    private final Symmetry pairs = new Symmetry();
    private int node;

    Lists(int nodes, int links, int skipped, int step) {
      this.nodes = nodes;
      this.links = links;
      this.skipped = skipped;
      this.step = step;
    }

    boolean take(String line) {
      List<String> words = Delimiter.SPACES.split(line);
      node++;
      for (int index = skipped; index < words.size(); index += step) {
        int other = Decimals.count(words.get(index));
        if (node > nodes || other < 1 || other > nodes || other == node) {
          return false;
        }
        pairs.add(node, other);
      }
      return true;
    }
  }

  @Override
  public String advice(Input input) {
    Lists lists = header(input).orElseThrow();
    return Refused.withAwk(
        "/^%/||!(v||NF){next} v++&&v<="
            + (lists.nodes + 1)
            + "{if(NF<="
            + lists.skipped
            + ")print v-1,v-1;for(i="
            + (lists.skipped + 1)
            + ";i<=NF;i+="
            + lists.step
            + ")if($i>=v)print v-1,$i}");
  }
}
