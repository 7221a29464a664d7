package qoa.instances.format;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import qoa.instances.InputException;
import qoa.instances.Network;

/** GraphML with one flat graph. No DTD is read, and no entity is resolved. */
final class GraphMl {
  private static final int MAX_DEPTH = 100;

  private final NetworkDraft draft;
  private final Map<String, String> keyNames = new HashMap<>();
  private final Map<String, String> defaults = new HashMap<>();
  private final Map<String, String> fields = new HashMap<>();
  private String key = "";
  private @Nullable String node;
  private boolean directed;
  private boolean inGraph;
  private boolean hasLinks;

  private interface Step {
    void take(XMLStreamReader xml) throws XMLStreamException;
  }

  private GraphMl(NetworkDraft draft) {
    this.draft = draft;
  }

  /** Reads in two passes, since links may stand before nodes. */
  static void read(TextFile file, ReadOptions options, NetworkDraft draft) {
    Matcher subset = Pattern.compile("<!DOCTYPE[^>\\[]*\\[").matcher(file.head());
    if (subset.find()) {
      throw file.error(
          file.head().substring(0, subset.end()).lines().count(),
          "has a DTD, whose entities are never resolved; remove it");
    }
    GraphMl reader = new GraphMl(draft);
    walk(file, reader::readNodes);
    if (!reader.inGraph) {
      throw file.error(1, "no <graph>: this is not GraphML");
    }
    walk(file, reader::readLinks);
    if (!reader.hasLinks && draft.hasPositions() && options.range != null) {
      draft.linkByRange();
    }
  }

  private static void walk(TextFile file, Step step) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty("jdk.xml.maxElementDepth", MAX_DEPTH);
    // With no DTD the only entities are &amp; and its kin, which newer JDKs count against these.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    long line = 1;
    try (MeteredReader text = new MeteredReader(file.open())) {
      text.skip(file.head().length() - file.head().stripLeading().length());
      for (XMLStreamReader xml = factory.createXMLStreamReader(text);
          xml.hasNext();
          text.recordEnded()) {
        xml.next();
        line = Math.max(line, xml.getLocation().getLineNumber());
        if (xml.isStartElement() || xml.isEndElement()) {
          step.take(xml);
        }
      }
    } catch (XMLStreamException e) {
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
      throw file.error(
          e.getLocation() == null ? line : Math.max(line, e.getLocation().getLineNumber()),
          "not valid XML: " + cause);
    } catch (MissingResourceException e) {
      // The JDK's parser has no message for some faults inside a DTD.
      throw file.error(line, "not valid XML: a broken DOCTYPE");
    } catch (InputException e) {
      throw file.error(line, e.getMessage());
    } catch (IOException e) {
      throw InputException.cannot("read", file.path(), e);
    }
  }

  private void readNodes(XMLStreamReader xml) throws XMLStreamException {
    if (xml.isEndElement()) {
      if (xml.getLocalName().equals("node") && node != null) {
        draft.addNode(xml.getLocation().getLineNumber(), node, fields);
        node = null;
      }
      return;
    }
    switch (xml.getLocalName()) {
      case "key" -> {
        key = attribute(xml, "id");
        String name =
            Objects.requireNonNullElse(xml.getAttributeValue(null, "attr.name"), key)
                .toLowerCase(Locale.ROOT);
        String owner = Objects.requireNonNullElse(xml.getAttributeValue(null, "for"), "all");
        if (NodeFields.KEYS.contains(name) && (owner.equals("node") || owner.equals("all"))) {
          keyNames.put(key, name);
        }
      }
      case "default" -> store(xml, key, defaults);
      case "graph" -> {
        if (inGraph) {
          throw new InputException("a second or nested graph; a network is one flat graph");
        }
        inGraph = true;
        directed = "directed".equals(xml.getAttributeValue(null, "edgedefault"));
      }
      case "node" -> {
        if (node != null) {
          throw new InputException("a node inside a node; a network is one flat graph");
        }
        node = attribute(xml, "id");
        fields.clear();
        fields.putAll(defaults);
      }
      case "data" -> store(xml, attribute(xml, "key"), fields);
      case "hyperedge" -> throw new InputException("a hyperedge; a link joins two nodes");
      default -> {}
    }
  }

  private void store(XMLStreamReader xml, String id, Map<String, String> into)
      throws XMLStreamException {
    String name = keyNames.getOrDefault(id, NodeFields.KEYS.contains(id) ? id : null);
    if (name != null) {
      into.put(name, xml.getElementText().strip());
    }
  }

  private void readLinks(XMLStreamReader xml) {
    if (xml.isStartElement() && xml.getLocalName().equals("edge")) {
      hasLinks = true;
      int from = draft.known(attribute(xml, "source"));
      int to = draft.known(attribute(xml, "target"));
      String own = xml.getAttributeValue(null, "directed");
      if (own == null ? directed : own.equals("true") || own.equals("1")) {
        draft.addArc(from, to);
      } else {
        draft.addLink(from, to);
      }
    }
  }

  private static String attribute(XMLStreamReader xml, String name) {
    String value = xml.getAttributeValue(null, name);
    if (value == null) {
      throw new InputException("<" + xml.getLocalName() + "> has no " + name);
    }
    return value;
  }

  static void write(Network network, Writer out) throws IOException {
    out.write(
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
        <key id="format" for="graph" attr.name="qoa_format" attr.type="int"/>
        <key id="role" for="node" attr.name="role" attr.type="string"/>
        <key id="x" for="node" attr.name="x" attr.type="double"/>
        <key id="y" for="node" attr.name="y" attr.type="double"/>
        <key id="z" for="node" attr.name="z" attr.type="double"/>
        <graph edgedefault="undirected">
        <data key="format">1</data>
        """);
    for (int node = 0; node < network.size(); node++) {
      out.write(
          "<node id=\""
              + escape(network.id(node))
              + "\"><data key=\"role\">"
              + network.role(node)
              + "</data>");
      List<BigDecimal> coordinates =
          network.positions().isEmpty() ? List.of() : network.positions().get(node).coordinates();
      for (int axis = 0; axis < coordinates.size(); axis++) {
        out.write("<data key=\"" + "xyz".charAt(axis) + "\">" + coordinates.get(axis) + "</data>");
      }
      out.write("</node>\n");
    }
    for (int node = 0; node < network.size(); node++) {
      for (int other : network.neighbours(node)) {
        if (node < other) {
          out.write(
              "<edge source=\""
                  + escape(network.id(node))
                  + "\" target=\""
                  + escape(network.id(other))
                  + "\"/>\n");
        }
      }
    }
    out.write("</graph>\n</graphml>\n");
  }

  private static String escape(String id) {
    return id.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
