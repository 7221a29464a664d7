package qoa.instances.format.internal.network;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qoa.instances.InputException;
import qoa.instances.Position;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.draft.NetworkDraft;
import qoa.instances.format.internal.text.Decimals;
import qoa.instances.format.internal.text.Delimiter;
import qoa.instances.format.internal.text.TextFile;

/**
 * The coordinates of a TSPLIB instance: lines {@code KEYWORD : value}, and a {@code
 * NODE_COORD_SECTION} of {@code id x y}. Under {@code GEO} they are latitude and longitude, each in
 * degrees with minutes after the point.
 */
final class Tsplib implements Format {
  private static final Pattern KEYWORD =
      Pattern.compile(
          "(NAME|TYPE|COMMENT|DIMENSION|CAPACITY|[A-Z_]+_(?:TYPE|FORMAT))\\s*:\\s*(.*)");

  @Override
  public String name() {
    return "tsplib";
  }

  @Override
  public String title() {
    return "TSPLIB";
  }

  @Override
  public boolean hasSignature(Input input) {
    return input
            .firstLines()
            .limit(1)
            .anyMatch(line -> KEYWORD.matcher(line).matches() || line.equals("NODE_COORD_SECTION"))
        && input.firstLines().anyMatch(line -> line.matches("[A-Z_]+_SECTION\\s*:?"));
  }

  @Override
  public void read(Input input, NetworkDraft draft) {
    TextFile file = input.file();
    Lines lines = new Lines(draft);
    file.forEachLine((line, text) -> lines.accept(line, text.strip()));
    if (draft.size() == 0) {
      throw file.error(
          "is TSPLIB with no NODE_COORD_SECTION, and qoa reads only its coordinates; save its distances"
              + " as a square matrix, or its links as a table of source,target");
    }
    if (lines.dimension >= 0 && lines.dimension != draft.size()) {
      throw file.error(
          lines.dimensionLine,
          "DIMENSION is " + lines.dimension + ", and " + draft.size() + " nodes are listed");
    }
    draft.linkByRange();
    file.notice(
        lines.metric.startsWith("GEO")
            ? "--range was taken as metres along the globe, where TSPLIB has whole kilometres"
            : "links go by the exact straight distance, and not by TSPLIB's "
                + (lines.metric.isEmpty() ? "distance" : lines.metric)
                + ", which is rounded");
  }

  private static final class Lines {
    private final NetworkDraft draft;
    private String metric = "";
    private int dimension = -1;
    private long dimensionLine;
    private boolean inCoordinates;

    Lines(NetworkDraft draft) {
      this.draft = draft;
    }

    void accept(long line, String text) {
      if (!Character.isLetter(text.charAt(0))) {
        if (inCoordinates) {
          addNode(Delimiter.SPACES.split(text));
        }
        return;
      }
      inCoordinates = text.startsWith("NODE_COORD_SECTION");
      if (inCoordinates && draft.size() > 0) {
        throw new InputException(SeveralNetworks.SECOND);
      }
      Matcher keyword = KEYWORD.matcher(text);
      if (keyword.matches() && keyword.group(1).equals("DIMENSION")) {
        dimension = Decimals.requireCount(keyword.group(2));
        dimensionLine = line;
      } else if (keyword.matches() && keyword.group(1).equals("EDGE_WEIGHT_TYPE")) {
        metric = keyword.group(2).replaceAll("\\W.*", "");
      }
    }

    private void addNode(List<String> words) {
      if (words.size() != (metric.endsWith("3D") ? 4 : 3)) {
        throw new InputException(
            "expected an id and " + (metric.endsWith("3D") ? "three" : "two") + " coordinates");
      }
      BigDecimal[] values =
          words.stream()
              .skip(1)
              .map(word -> Decimals.parse(word, "a coordinate"))
              .toArray(BigDecimal[]::new);
      draft.addNode(
          String.valueOf(Decimals.requireCount(words.get(0))),
          switch (metric) {
            case "GEO" -> draft.place(degrees(values[0]), degrees(values[1]));
            case "GEOM" -> draft.place(values[0].doubleValue(), values[1].doubleValue());
            default -> new Position(values);
          });
    }

    private static double degrees(BigDecimal withMinutes) {
      BigDecimal whole = withMinutes.setScale(0, RoundingMode.DOWN);
      return whole.doubleValue() + withMinutes.subtract(whole).doubleValue() * 100 / 60;
    }
  }
}
