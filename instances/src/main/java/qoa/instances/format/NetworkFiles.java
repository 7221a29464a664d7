package qoa.instances.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.jr.ob.JSON;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import qoa.instances.InputException;
import qoa.instances.Network;

/** Reads a network in any format that we know, plain or packed with gzip, and writes one. */
public final class NetworkFiles {
  private NetworkFiles() {}

  /** Reads a file that needs no options, such as our own JSON. */
  public static Network read(Path file) {
    return read(file, ReadOptions.defaults());
  }

  /**
   * Reads a network, recognising its format from the content.
   *
   * @throws InputException with the file, the line and the cause
   */
  public static Network read(Path path, ReadOptions options) {
    TextFile file = new TextFile(path, options);
    NetworkDraft draft = new NetworkDraft(file, options);
    NetworkFormat format = options.format == null ? recognise(file, options) : options.format;
    switch (format) {
      case JSON -> NodeLinkJson.read(file, options, draft);
      case GRAPHML -> GraphMl.read(file, options, draft);
      case POSITIONS -> NodeTable.readPositions(file, options, draft);
      case LINKS -> new LinkTable(file, options, draft).readLinks(file);
      case K7 -> new LinkTable(file, options, draft).readTrace(file);
      case BROADCAST -> BroadcastText.read(file, draft);
    }
    if (options.minPdr != null && format != NetworkFormat.K7) {
      file.notice("--min-pdr was ignored, since the file was read as " + format);
    }
    if (options.nodeTable != null && format != NetworkFormat.K7 && format != NetworkFormat.LINKS) {
      file.notice("--node-table was ignored, since the file was read as " + format);
    }
    return draft.finish(nameOf(path));
  }

  private static NetworkFormat recognise(TextFile file, ReadOptions options) {
    String start = file.head().replaceFirst("^(\\s*+//[^\\n]*+){0,100}+\\s*+", "");
    if (start.startsWith("<")) {
      return NetworkFormat.GRAPHML;
    }
    if (start.matches("(?s)(strict\\s+)?(di)?graph\\b[^\\n{,;]*\\{.*")) {
      throw file.error(
          "is DOT, which qoa writes but does not read; use JSON, GraphML or a link list");
    }
    boolean braced =
        start.startsWith("{") || start.startsWith("/*") || start.matches("(?s)\\[\\s*[\\[\\]{].*");
    Optional<Table> links = Table.find(file, LinkTable.FROM, LinkTable.TO);
    if (links.isPresent()
        && links.get().has(LinkTable.PDR)
        && !(braced && links.get().header().get(0).contains(":"))) {
      return NetworkFormat.K7;
    }
    if (braced) {
      return NetworkFormat.JSON;
    }
    if (links.isPresent()) {
      return NetworkFormat.LINKS;
    }
    if (Table.find(file, NodeFields.X, NodeFields.Y).isPresent()
        || Table.find(file, NodeFields.LATITUDE).isPresent()) {
      return NetworkFormat.POSITIONS;
    }
    if (BroadcastText.recognises(file)
        || (options.range == null
            && file.path().toString().matches(".*\\.in(\\.gz)?")
            && BareRows.of(file).width() == 3)) {
      return NetworkFormat.BROADCAST;
    }
    return recogniseBareRows(file, options);
  }

  private static NetworkFormat recogniseBareRows(TextFile file, ReadOptions options) {
    BareRows rows = BareRows.of(file);
    int line = rows.titleLines() + 1;
    if (rows.width() < 2) {
      throw file.error(
          line, "not a network: expected JSON, GraphML, or a table of links or positions");
    }
    if (rows.width() == 2 && options.range != null) {
      throw file.error(
          line,
          "two columns with no header may be links or positions; give --format links or --format"
              + " positions");
    }
    if (rows.width() == 2 || rows.first().get(2).startsWith("{")) {
      return NetworkFormat.LINKS;
    }
    if (options.range == null && options.minPdr == null) {
      throw file.error(
          line,
          rows.width()
              + " columns with no header that we know; give --range if they are id, x, y, or"
              + " --format links if the first two are a link");
    }
    return options.range == null ? NetworkFormat.K7 : NetworkFormat.POSITIONS;
  }

  /** The name of the network in a file: the file's name without its extension. */
  public static String nameOf(Path file) {
    return String.valueOf(file.getFileName())
        .replaceFirst("(?i)(?<=.)\\.gz$", "")
        .replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /**
   * Writes a network in the format that the name's extension gives: json, graphml, dot or csv. CSV
   * is a link list, with the nodes in {@code NAME.nodes.csv} beside it.
   */
  public static void write(Network network, Path file) {
    String name =
        String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "json" -> OutputFile.write(file, out -> NodeLinkJson.write(network, out));
      case "graphml", "xml" -> OutputFile.write(file, out -> GraphMl.write(network, out));
      case "dot", "gv" -> OutputFile.write(file, out -> Dot.write(network, out));
      case "csv" -> LinkTable.write(network, file);
      default ->
          throw new InputException(file, "the name must end in .json, .csv, .graphml or .dot");
    }
  }

  /**
   * The SHA-256, in hex, of a network's ids, roles, positions and links. It does not depend on the
   * name, or on the format and line ends of the file.
   */
  public static String hash(Network network) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      for (int node = 0; node < network.size(); node++) {
        StringBuilder line =
            new StringBuilder(network.id(node)).append('\t').append(network.role(node));
        if (!network.positions().isEmpty()) {
          network
              .positions()
              .get(node)
              .coordinates()
              .forEach(
                  value -> line.append(' ').append(value.stripTrailingZeros().toPlainString()));
        }
        for (int other : network.neighbours(node)) {
          line.append('\t').append(other);
        }
        digest.update(line.append('\n').toString().getBytes(UTF_8));
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }
}
