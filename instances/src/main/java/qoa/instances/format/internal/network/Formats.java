package qoa.instances.format.internal.network;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.draft.NetworkDraft;
import qoa.instances.format.internal.draft.Options;
import qoa.instances.format.internal.text.TextFile;

/**
 * The table of network formats, and the choice among them: by signature, then by header, then by
 * shape. It never picks between two readings in silence.
 */
public final class Formats {
  /** Where two formats have their signature or header in a file, the earlier wins. */
  private static final List<Format> ALL =
      List.of(
          new Cooja(),
          new Gexf(),
          Banner.XML_WORKBOOK,
          Banner.WEB_PAGE,
          new GraphMl(),
          new Trace(),
          new SeveralNetworks(),
          new Matrix(),
          new NodeLinkJson(),
          new MatrixMarket(),
          new Dimacs(),
          new Pace(),
          new SteinLib(),
          new Tsplib(),
          new Dot(),
          new Gml(),
          new Tossim(),
          new Ns2(),
          new Pajek(),
          Banner.GRAPH6,
          Banner.LEDA,
          Banner.PRINTED_SPARSE_MATRIX,
          new Tgf(),
          new NodesThenLinks(),
          new Metis(),
          new Lgl(),
          new AdjacencyList(),
          new LinkList(),
          new CountedLinks(),
          new Positions(),
          new Broadcast());

  private Formats() {}

  public static Network read(Path path, Options options) {
    Input input = new Input(path, options);
    Format format = options.format() == null ? choose(input) : named(options.format(), input);
    return read(input, format);
  }

  public static Network readJson(TextFile text, Options options) {
    return read(new Input(text, options), new NodeLinkJson());
  }

  private static Network read(Input input, Format format) {
    NetworkDraft draft = new NetworkDraft(input);
    format.read(input, draft);
    return draft.finish(format.name());
  }

  /** Whether a file says that it is a network of a format that we read. JSON may hold anything. */
  public static boolean declaresNetwork(Path path) {
    return declared(path)
        .filter(format -> !(format instanceof Refused || format instanceof NodeLinkJson))
        .isPresent();
  }

  /** Whether a file has the signature of the format of this name. */
  public static boolean declares(Path path, String name) {
    return declared(path).filter(format -> format.name().equals(name)).isPresent();
  }

  private static Optional<Format> declared(Path path) {
    try {
      return Files.isRegularFile(path) ? signed(new Input(path, Options.NONE)) : Optional.empty();
    } catch (InputException notText) {
      return Optional.empty();
    }
  }

  private static Format named(String name, Input input) {
    Format format = ALL.stream().filter(each -> each.name().equals(name)).findAny().orElseThrow();
    tellOfOthers(input, readingsIfAny(input), format, "--format");
    return format;
  }

  private static Format choose(Input input) {
    List<String> columns = input.options().columns();
    if (!columns.isEmpty() && signed(input).isEmpty()) {
      List<Format> readings = readingsIfAny(input);
      Format format =
          Stream.concat(readings.stream(), ALL.stream())
              .filter(each -> each.takes(columns))
              .findFirst()
              .orElseThrow();
      tellOfOthers(input, readings.contains(format) ? List.of() : readings, format, "--columns");
      return format;
    }
    List<Format> readings = readings(input);
    if (readings.isEmpty()) {
      throw Unrecognised.refusal(input);
    }
    if (readings.size() > 1) {
      throw input
          .file()
          .error(
              input.rows().line(0),
              "may be "
                  + either(readings, Format::title)
                  + "; give "
                  + either(readings, format -> "--format " + format.name()));
    }
    return readings.get(0);
  }

  private static Optional<Format> signed(Input input) {
    return ALL.stream().filter(format -> format.hasSignature(input)).findFirst();
  }

  /** The formats that fit a file best. */
  private static List<Format> readings(Input input) {
    Optional<Format> certain =
        signed(input).or(() -> ALL.stream().filter(format -> format.hasHeader(input)).findFirst());
    if (certain.isPresent()) {
      return List.of(certain.get());
    }
    TreeMap<Format.Fit, List<Format>> byFit = new TreeMap<>();
    for (Format format : ALL) {
      Format.Fit fit = format.shape(input);
      if (fit == Format.Fit.EXACT) {
        return List.of(format);
      }
      byFit.computeIfAbsent(fit, unused -> new ArrayList<>()).add(format);
    }
    return byFit.lastKey() == Format.Fit.NONE ? List.of() : byFit.lastEntry().getValue();
  }

  /** Where the user has named the format, its reader reports the faults. */
  private static List<Format> readingsIfAny(Input input) {
    try {
      return readings(input);
    } catch (InputException broken) {
      return List.of();
    }
  }

  private static void tellOfOthers(Input input, List<Format> readings, Format used, String option) {
    List<Format> others = readings.stream().filter(format -> !format.equals(used)).toList();
    if (!others.isEmpty()) {
      input
          .file()
          .notice(
              (readings.contains(used) ? "might also be " : "looks like ")
                  + either(others, Format::title)
                  + ", but was read as "
                  + used.title()
                  + ", as "
                  + option
                  + " says");
    }
  }

  private static String either(List<Format> formats, Function<Format, String> text) {
    return formats.stream().map(text).collect(Collectors.joining(" or "));
  }
}
