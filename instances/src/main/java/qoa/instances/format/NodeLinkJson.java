package qoa.instances.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import qoa.instances.InputException;
import qoa.instances.Network;

/** NetworkX node-link JSON, our own network format. */
final class NodeLinkJson {
  private static final int VERSION = 1;

  private final NetworkDraft draft;
  private boolean directed;
  private boolean hasNodes;
  private boolean hasLinks;

  private NodeLinkJson(NetworkDraft draft) {
    this.draft = draft;
  }

  /** Reads in two passes, since links may stand before nodes. */
  static void read(TextFile file, ReadOptions options, NetworkDraft draft) {
    NodeLinkJson reader = new NodeLinkJson(draft);
    JsonText.read(file, reader::readNodes);
    if (!reader.hasNodes) {
      throw file.error(1, "no \"nodes\": this is not NetworkX node-link JSON");
    }
    if (!reader.hasLinks && draft.hasPositions() && options.range != null) {
      draft.linkByRange();
    } else {
      int[] lists = {0};
      JsonText.read(file, (name, json) -> lists[0] += reader.readLinks(name, json) ? 1 : 0);
      if (lists[0] == 0) {
        throw file.error(
            1,
            "no \"edges\" or \"links\""
                + (draft.hasPositions() ? "; to link nodes by distance, give --range" : ""));
      }
    }
  }

  private void readNodes(String name, JsonParser json) throws IOException {
    switch (name.toLowerCase(Locale.ROOT)) {
      case "directed" ->
          directed =
              !List.of("false", "0", "null").contains(json.getText().toLowerCase(Locale.ROOT));
      case "graph" -> {
        if (json.currentToken() == JsonToken.START_OBJECT) {
          JsonText.fields(
              json,
              name,
              (key, value) -> {
                if (key.equals("qoa_format")) {
                  JsonText.checkVersion(value, VERSION);
                }
              });
        }
      }
      case "nodes" -> {
        hasNodes = true;
        requireList(json, name);
        while (json.nextToken() != JsonToken.END_ARRAY) {
          readNode(json);
        }
      }
      case "edges", "links" -> {
        requireList(json, name);
        while (json.nextToken() != JsonToken.END_ARRAY) {
          hasLinks = true;
          json.skipChildren();
        }
      }
      default -> {}
    }
  }

  private void readNode(JsonParser json) throws IOException {
    long line = JsonText.line(json);
    Map<String, String> fields = new HashMap<>();
    JsonText.fields(
        json,
        "a node",
        (name, value) -> {
          String key = name.strip().toLowerCase(Locale.ROOT);
          if (key.equals("id")) {
            fields.put(key, id(value));
          } else if (key.equals("pos") && value.currentToken() == JsonToken.START_ARRAY) {
            List<String> coordinates = scalars(value);
            for (int axis = 0; axis < Math.min(3, coordinates.size()); axis++) {
              fields.putIfAbsent("xyz".substring(axis, axis + 1), coordinates.get(axis));
            }
          } else if (NodeFields.KEYS.contains(key)
              && value.currentToken() != JsonToken.VALUE_NULL
              && !value.isNaN()) {
            fields.put(key, value.getText());
          }
        });
    String id = fields.get("id");
    if (id == null) {
      throw new InputException("a node has no \"id\"");
    }
    draft.addNode(line, id, fields);
  }

  private boolean readLinks(String name, JsonParser json) throws IOException {
    if (!name.equalsIgnoreCase("edges") && !name.equalsIgnoreCase("links")) {
      return false;
    }
    while (json.nextToken() != JsonToken.END_ARRAY) {
      int[] ends = {-1, -1};
      JsonText.fields(
          json,
          "a link",
          (key, value) -> {
            if (key.equalsIgnoreCase("source") || key.equalsIgnoreCase("target")) {
              ends[key.equalsIgnoreCase("source") ? 0 : 1] = draft.known(id(value));
            }
          });
      if (ends[0] < 0 || ends[1] < 0) {
        throw new InputException("a link needs a \"source\" and a \"target\"");
      }
      if (directed) {
        draft.addArc(ends[0], ends[1]);
      } else {
        draft.addLink(ends[0], ends[1]);
      }
    }
    return true;
  }

  /** An id as text: 7, 7.0 and "7" are one node, and a tuple is written as Python prints it. */
  private static String id(JsonParser json) throws IOException {
    return switch (json.currentToken()) {
      case VALUE_STRING, VALUE_NUMBER_INT -> json.getText();
      case VALUE_NUMBER_FLOAT -> json.getText().replaceFirst("\\.0+$", "");
      case START_ARRAY -> "(" + String.join(", ", scalars(json)) + ")";
      default -> throw new InputException("an id must be a text or a number");
    };
  }

  private static List<String> scalars(JsonParser json) throws IOException {
    List<String> values = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (!json.currentToken().isScalarValue() || values.size() == 64) {
        throw new InputException("expected a short list of plain values");
      }
      values.add(json.getText());
    }
    return values;
  }

  private static void requireList(JsonParser json, String name) {
    if (json.currentToken() != JsonToken.START_ARRAY) {
      throw new InputException("\"" + name + "\" must be a list");
    }
  }

  /** Writes one node or link a line. The bytes depend on the network alone. */
  static void write(Network network, Writer out) throws IOException {
    out.write(
        "{\"directed\":false,\"multigraph\":false,\"graph\":{\"name\":"
            + JsonText.string(network.name()));
    out.write(",\"qoa_format\":" + VERSION + "},\n\"nodes\":[");
    String[] ids = new String[network.size()];
    for (int node = 0; node < network.size(); node++) {
      ids[node] = JsonText.string(network.id(node));
      out.write(
          (node == 0 ? "\n" : ",\n")
              + "{\"id\":"
              + ids[node]
              + ",\"role\":\""
              + network.role(node)
              + "\"");
      List<BigDecimal> coordinates =
          network.positions().isEmpty() ? List.of() : network.positions().get(node).coordinates();
      for (int axis = 0; axis < coordinates.size(); axis++) {
        out.write(",\"" + "xyz".charAt(axis) + "\":" + coordinates.get(axis));
      }
      out.write('}');
    }
    out.write("\n],\n\"edges\":[");
    String separator = "\n";
    for (int node = 0; node < network.size(); node++) {
      for (int other : network.neighbours(node)) {
        if (node < other) {
          out.write(separator + "{\"source\":" + ids[node] + ",\"target\":" + ids[other] + "}");
          separator = ",\n";
        }
      }
    }
    out.write("\n]}\n");
  }
}
