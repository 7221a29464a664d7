package qoa.instances.format.internal.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import qoa.instances.InputException;

/**
 * Streams the elements of an XML file, and gives every fault its line. No DTD is read, and no
 * entity is resolved.
 */
public final class XmlText {
  private static final int MAX_DEPTH = 100;
  private static final int MAX_TEXT = 1000;
  private static final Pattern SUBSET = Pattern.compile("<!DOCTYPE[^>\\[]*\\[");
  private static final Pattern TAG = Pattern.compile("<!--|<(?:[\\w.-]++:)?(\\w[\\w.-]*+)");

  /** Is told of elements. The text of one is known at its end. */
  public interface Elements {
    void start(XmlText xml);

    default void end(XmlText xml) {}
  }

  private record Open(String name, StringBuilder text) {}

  private final XMLStreamReader reader;
  private final List<Open> path = new ArrayList<>();

  private XmlText(XMLStreamReader reader) {
    this.reader = reader;
  }

  public static boolean isXml(TextFile file) {
    return file.head().stripLeading().startsWith("<");
  }

  /** The name of the root element; empty if the file is not XML. */
  public static String root(TextFile file) {
    Matcher tag = TAG.matcher(file.head());
    for (int from = isXml(file) ? 0 : -1; from >= 0 && tag.find(from); ) {
      if (tag.group(1) != null) {
        return tag.group(1);
      }
      from = file.head().indexOf("-->", tag.end());
    }
    return "";
  }

  public static void walk(TextFile file, Elements elements) {
    Matcher subset = SUBSET.matcher(file.head());
    if (subset.find()) {
      throw file.error(
          file.head().substring(0, subset.end()).lines().count(),
          "has a DTD, whose entities are never resolved; remove it");
    }
    long line = 1;
    try (MeteredReader text = new MeteredReader(file.open())) {
      text.skip(file.head().length() - file.head().stripLeading().length());
      XmlText xml = new XmlText(factory().createXMLStreamReader(text));
      for (; xml.reader.hasNext(); text.recordEnded()) {
        xml.reader.next();
        line = Math.max(line, xml.line());
        xml.tell(elements);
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

  private static XMLInputFactory factory() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty("jdk.xml.maxElementDepth", MAX_DEPTH);
    // With no DTD the only entities are &amp; and its kin, which newer JDKs count against these.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    return factory;
  }

  private void tell(Elements elements) {
    switch (reader.getEventType()) {
      case XMLStreamConstants.START_ELEMENT -> {
        path.add(new Open(reader.getLocalName(), new StringBuilder(0)));
        elements.start(this);
      }
      case XMLStreamConstants.END_ELEMENT -> {
        elements.end(this);
        path.remove(path.size() - 1);
      }
      case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> {
        StringBuilder text = above(0).text;
        if (text.length() < MAX_TEXT && !(text.isEmpty() && reader.isWhiteSpace())) {
          text.append(text.isEmpty() ? reader.getText().stripLeading() : reader.getText());
        }
      }
      case XMLStreamConstants.ENTITY_REFERENCE ->
          throw new InputException("an entity, which is never resolved; write its text out");
      default -> {}
    }
  }

  private Open above(int levels) {
    return levels < path.size()
        ? path.get(path.size() - 1 - levels)
        : new Open("", new StringBuilder());
  }

  public String name() {
    return above(0).name;
  }

  /** The name of the element around this one; empty for the root. */
  public String parent() {
    return above(1).name;
  }

  /** The start of the text in this element, without that of the elements inside it. */
  public String text() {
    return above(0).text.toString().strip();
  }

  /** The text of the element around this one, so far. */
  public String parentText() {
    return above(1).text.toString().strip();
  }

  public long line() {
    return reader.getLocation().getLineNumber();
  }

  /** An attribute that the starting element must have. */
  public String attribute(String name) {
    String value = reader.getAttributeValue(null, name);
    if (value == null) {
      throw new InputException("<" + name() + "> has no " + name);
    }
    return value;
  }

  public String attribute(String name, String absent) {
    return Objects.requireNonNullElse(reader.getAttributeValue(null, name), absent);
  }
}
