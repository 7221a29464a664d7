package qoa.instances.format.internal.network;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import qoa.instances.InputException;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.draft.NetworkDraft;
import qoa.instances.format.internal.text.Decimals;
import qoa.instances.format.internal.text.Delimiter;

/**
 * The link gains of TOSSIM, the simulator of TinyOS: lines {@code gain from to dB} and {@code noise
 * node mean variance}, as its LinkLayerModel writes them, or bare lines {@code from to dB}, as its
 * tutorial has them. A later gain of a pair replaces an earlier one, as in the simulator.
 */
final class Tossim implements Format {
  private static final Pattern KEYWORD_LINE =
      Pattern.compile(
          "(gain\\s+\\d+\\s+\\d+|noise\\s+\\d+\\s+\\S+)\\s+[+-]?[\\d.,]+([eE][+-]?\\d+)?");

  @Override
  public String name() {
    return "tossim";
  }

  @Override
  public String title() {
    return "a TOSSIM file of gains";
  }

  @Override
  public boolean hasSignature(Input input) {
    return input
        .firstLines()
        .filter(line -> !Delimiter.isComment(line))
        .limit(1)
        .anyMatch(KEYWORD_LINE.asMatchPredicate());
  }

  /** Gains are losses, so none is above 0. */
  @Override
  public Fit shape(Input input) {
    return Fit.CLOSE.when(
        input.rows().width() == 3
            && input.options().range() == null
            && input.rows().all(row -> row.size() == 3 && Decimals.approximate(row.get(2)) < 0));
  }

  @Override
  public void read(Input input, NetworkDraft draft) {
    BigDecimal threshold = draft.minGain();
    if (threshold == null) {
      throw input
          .file()
          .error(
              (hasSignature(input) ? "is " : "looks like ")
                  + title()
                  + "; give the least that makes a link with --min-gain, as in --min-gain -80"
                  + (hasSignature(input) ? "" : ", or name the columns with --columns"));
    }
    draft.declareFromNodeTable();
    input.tellOfTitle("source,target");
    boolean bare = !hasSignature(input);
    if (bare) {
      input
          .file()
          .notice(
              "has no header, so its columns were taken for two nodes and a gain; --format says otherwise");
    }
    Set<Direction> strong = new HashSet<>();
    (bare ? input.rows() : input.allRows())
        .all(
            (line, row) -> {
              input.file().at(line, () -> accept(row, bare, threshold, strong, draft));
              return true;
            });
    strong.forEach(direction -> draft.addHeard(direction.from(), direction.to()));
  }

  private static void accept(
      List<String> row,
      boolean bare,
      BigDecimal threshold,
      Set<Direction> strong,
      NetworkDraft draft) {
    if (!bare && row.size() == 4 && row.get(0).equals("noise")) {
      draft.mention(row.get(1));
      return;
    }
    if (bare ? row.size() != 3 : row.size() != 4 || !row.get(0).equals("gain")) {
      throw new InputException(
          bare
              ? "expected two nodes and a gain"
              : "expected gain FROM TO DB, or noise NODE MEAN VARIANCE");
    }
    List<String> cells = row.subList(row.size() - 3, row.size());
    Direction direction = new Direction(draft.mention(cells.get(0)), draft.mention(cells.get(1)));
    if (Decimals.parse(cells.get(2), "the gain").compareTo(threshold) < 0) {
      strong.remove(direction);
    } else if (strong.add(direction) && strong.size() > Trace.MAX_PAIRS) {
      throw new InputException("more pairs of nodes than the limit of " + Trace.MAX_PAIRS);
    }
  }
}
