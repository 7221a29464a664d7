package qoa.instances.format.internal.network;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qoa.instances.InputException;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.draft.NetworkDraft;
import qoa.instances.format.internal.draft.NodeFields;
import qoa.instances.format.internal.draft.NumberedNodes;
import qoa.instances.format.internal.text.Decimals;
import qoa.instances.format.internal.text.Delimiter;
import qoa.instances.format.internal.text.TextFile;

/**
 * Matrix Market: a banner, a line of sizes, and then entries by their coordinates or column by
 * column. Unless the matrix is {@code general}, only its lower half is stored.
 */
final class MatrixMarket implements Format {
  /** The Network Repository writes the banner with one percent sign. */
  private static final Pattern BANNER =
      Pattern.compile(
          "(?i)%%? ?MatrixMarket\\s+matrix\\s+(coordinate|array)\\s+(real|double|integer|unsigned-integer|complex|pattern)"
              + "\\s+(general|symmetric|skew-symmetric|hermitian)");

  @Override
  public String name() {
    return "matrix-market";
  }

  @Override
  public String title() {
    return "Matrix Market";
  }

  @Override
  public boolean hasSignature(Input input) {
    return banner(input).isPresent();
  }

  private static Optional<String> banner(Input input) {
    return input
        .firstLines()
        .takeWhile(Delimiter::isComment)
        .filter(line -> line.matches("(?i)%%? ?MatrixMarket\\s.*"))
        .findFirst();
  }

  @Override
  public void read(Input input, NetworkDraft draft) {
    TextFile file = input.file();
    Matcher banner = BANNER.matcher(banner(input).orElse(""));
    if (!banner.matches()) {
      throw file.error(
          1, "expected a banner such as %%MatrixMarket matrix coordinate pattern symmetric");
    }
    draft.declareFromNodeTable();
    Entries entries = new Entries(banner, draft);
    file.forEachLine(entries::accept);
    if (entries.nodes == null || entries.left > 0) {
      throw file.error(
          entries.lastLine,
          entries.nodes == null
              ? "the line of sizes is missing"
              : "the file ends " + entries.left + " entries short of what its sizes say");
    }
    if (entries.zeros && entries.byCoordinates) {
      file.notice("entries of 0 were taken for no link");
    }
    if (entries.weights) {
      file.notice("every entry other than 0 was taken for a link, whatever its value");
    }
  }

  private static final class Entries {
    private final NetworkDraft draft;
    private final boolean byCoordinates;
    private final int values;
    private final boolean general;

    /** How far below the diagonal a stored column of a half matrix starts. */
    private final int offset;

    private @Nullable NumberedNodes nodes;
    private long left;
    private long lastLine = 1;
    private int row;
    private int column = 1;
    private boolean zeros;
    private boolean weights;

    Entries(Matcher banner, NetworkDraft draft) {
      this.draft = draft;
      byCoordinates = banner.group(1).equalsIgnoreCase("coordinate");
      values =
          banner.group(2).equalsIgnoreCase("pattern")
              ? 0
              : banner.group(2).equalsIgnoreCase("complex") ? 2 : 1;
      general = banner.group(3).equalsIgnoreCase("general");
      offset = banner.group(3).equalsIgnoreCase("skew-symmetric") ? 1 : 0;
      row = 1 + offset;
    }

    void accept(long line, String text) {
      if (Delimiter.isComment(text)) {
        if (nodes != null && BANNER.matcher(text.strip()).matches()) {
          throw new InputException(SeveralNetworks.SECOND);
        }
        return;
      }
      lastLine = line;
      List<String> words = Delimiter.SPACES.split(text);
      if (nodes == null) {
        readSizes(words);
        return;
      }
      if (left-- == 0) {
        throw new InputException("more entries than the line of sizes says");
      }
      int start = byCoordinates ? 2 : 0;
      if (words.size() != start + values) {
        throw new InputException("expected " + (start + values) + " number(s), as the banner says");
      }
      int from = byCoordinates ? nodes.get(words.get(0)) : nodes.get(row);
      int to = byCoordinates ? nodes.get(words.get(1)) : nodes.get(column);
      if (++row > nodes.size()) {
        column++;
        row = general ? 1 : column + offset;
      }
      // The diagonal of a matrix says nothing of links.
      if (from != to && isLink(words.subList(start, words.size()))) {
        draft.add(line, from, to, general);
      }
    }

    private void readSizes(List<String> words) {
      if (words.size() != (byCoordinates ? 3 : 2)) {
        throw new InputException(
            "expected the numbers of rows"
                + (byCoordinates ? ", columns and entries" : " and columns"));
      }
      long size = Decimals.requireCount(words.get(0));
      if (size != Decimals.requireCount(words.get(1))) {
        throw new InputException(
            size + " rows and " + words.get(1) + " columns, but an adjacency matrix is square");
      }
      nodes = new NumberedNodes(draft, (int) size);
      left =
          byCoordinates
              ? Decimals.requireCount(words.get(2))
              : general ? size * size : size * (size + 1) / 2 - offset * size;
    }

    private boolean isLink(List<String> parts) {
      boolean link = parts.isEmpty();
      for (String part : parts) {
        BigDecimal value =
            NodeFields.isAbsent(part) ? BigDecimal.ZERO : Decimals.parse(part, "an entry");
        link |= value.signum() != 0;
        weights |= value.signum() != 0 && value.compareTo(BigDecimal.ONE) != 0;
      }
      zeros |= !link;
      return link;
    }
  }
}
