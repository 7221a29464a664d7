package qoa.instances.format.internal.network;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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

  private static final Pattern METRIC = Pattern.compile("(?i)EDGE_WEIGHT_TYPE[\\s:]++(\\w*+).*");

  /** The types whose distance is a straight line or along the globe. A file may name none. */
  private static final String KNOWN = "|(EUC|CEIL|FLOOR|EXACT)(_?[23]D)?|EUCLIDEAN|GEOM?";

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
    if (!lines.metric.matches(KNOWN) && TsplibMetric.of(lines.metric).isEmpty()) {
      throw file.error(lines.metricLine, unknown(lines.metric));
    }
    if (lines.dimension >= 0 && lines.dimension != draft.size()) {
      throw file.error(
          lines.dimensionLine,
          "DIMENSION is " + lines.dimension + ", and " + draft.size() + " nodes are listed");
    }
    Optional<TsplibMetric> other = TsplibMetric.of(lines.metric);
    BigDecimal range = draft.range();
    if (other.isEmpty() || range == null) {
      draft.linkByRange();
    } else if (input.options().rule().range() != null) {
      throw file.error(
          lines.metricLine,
          "its distances are "
              + lines.metric
              + ", but --interference-range is a straight distance;"
              + " leave it out, or make the type EUC_2D or EUC_3D to have --range measured so too");
    } else {
      file.at(lines.metricLine, () -> other.get().link(lines.positions, range, draft));
    }
    file.notice(
        lines.metric.startsWith("GEO")
            ? "--range was taken as metres along the globe, where TSPLIB has whole kilometres"
            : "links go by "
                + other.map(TsplibMetric::words).orElse("the straight distance")
                + ", taken exactly, while TSPLIB's "
                + (lines.metric.isEmpty() ? "distance" : lines.metric)
                + " is rounded");
  }

  private static String unknown(String metric) {
    return "qoa cannot work out distances of the type "
        + InputException.quote(metric)
        + " from coordinates; save the distances as a square matrix";
  }

  private static final class Lines {
    private final List<Position> positions = new ArrayList<>();
    private long metricLine = 1;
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
      }
      Matcher type = METRIC.matcher(text);
      if (type.matches()) {
        metric = type.group(1).toUpperCase(Locale.ROOT);
        metricLine = line;
        if (metric.startsWith("GEO") && draft.size() > 0) {
          throw new InputException("EDGE_WEIGHT_TYPE follows the coordinates; move it above them");
        }
      }
    }

    private void addNode(List<String> words) {
      if (words.size() != (metric.endsWith("3D") ? 4 : 3)) {
        throw new InputException(
            metric.startsWith("XRAY")
                ? unknown(metric)
                : "expected an id and "
                    + (metric.endsWith("3D") ? "three" : "two")
                    + " coordinates");
      }
      BigDecimal[] values =
          words.stream()
              .skip(1)
              .map(word -> Decimals.parse(word, "a coordinate"))
              .toArray(BigDecimal[]::new);
      Position position =
          switch (metric) {
            case "GEO" -> draft.place(degrees(values[0]), degrees(values[1]));
            case "GEOM" -> draft.place(values[0].doubleValue(), values[1].doubleValue());
            default -> new Position(values);
          };
      draft.addNode(String.valueOf(Decimals.requireCount(words.get(0))), position);
      positions.add(position);
    }

    private static double degrees(BigDecimal withMinutes) {
      BigDecimal whole = withMinutes.setScale(0, RoundingMode.DOWN);
      return whole.doubleValue() + withMinutes.subtract(whole).doubleValue() * 100 / 60;
    }
  }
}
