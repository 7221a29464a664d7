package qoa.verify.internal.wire;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qoa.instances.InputException;

/**
 * A JSON object in a line. A value is a text, a BigDecimal, a Boolean, a list, another message or
 * {@link Json}. A field that is null counts as absent.
 */
public record Message(Map<String, Object> fields) {
  /** The version of the protocol. */
  public static final int PROTOCOL = 1;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .build();

  /** A network, which stays text for its own reader or comes from its own writer. */
  public record Json(String text) {}

  /**
   * Reads a line. If it fails, {@code fields} holds those that came before the fault, such as the
   * id.
   */
  public static Message parse(String line, Map<String, Object> fields) {
    try (JsonParser json = FACTORY.createParser(line)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        throw new InputException("a line must hold a JSON object");
      }
      Message message = object(json, line, fields);
      if (json.nextToken() != null) {
        throw new InputException("text follows the JSON object; give each a line of its own");
      }
      return message;
    } catch (JsonProcessingException | NumberFormatException e) {
      String cause =
          e instanceof JsonProcessingException at ? at.getOriginalMessage() : e.getMessage();
      throw new InputException(
          "not valid JSON: "
              + String.valueOf(cause).replaceAll(" ?\\((start marker|for \\w+ starting) .*", ""));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Message object(JsonParser json, String line, Map<String, Object> fields)
      throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      json.nextToken();
      Object value = value(json, line, name.equals("network"));
      if (value != null && fields.putIfAbsent(name, value) != null) {
        throw new InputException("the field " + InputException.quote(name) + " is given twice");
      }
    }
    return new Message(fields);
  }

  private static @Nullable Object value(JsonParser json, String line, boolean isNetwork)
      throws IOException {
    JsonToken token = json.currentToken();
    if (token == JsonToken.START_OBJECT && isNetwork) {
      int from = (int) json.currentTokenLocation().getCharOffset();
      json.skipChildren();
      return new Json(line.substring(from, (int) json.currentTokenLocation().getCharOffset() + 1));
    }
    return switch (token) {
      case START_OBJECT -> object(json, line, new LinkedHashMap<>());
      case START_ARRAY -> {
        List<@Nullable Object> items = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
          items.add(value(json, line, false));
        }
        yield items;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
          json.isNaN() ? json.getText() : json.getDecimalValue();
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      case VALUE_NULL -> null;
      default -> json.getText();
    };
  }

  /** One line of ASCII, with no line end. What is no JSON value is written as text. */
  public static String line(Map<String, ?> fields) {
    StringWriter line = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(line)) {
      write(json, fields);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.toString();
  }

  private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : map.entrySet()) {
        json.writeFieldName(field.getKey().toString());
        write(json, field.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof Json raw) {
      json.writeRawValue(raw.text.replace("\n", ""));
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      json.writeObject(value);
    } else {
      json.writeString(value.toString());
    }
  }

  /** A plain value as text. MATLAB and R know no whole numbers, so 6.0 is 6. */
  public static String text(@Nullable Object value, String what) {
    if (value instanceof BigDecimal number) {
      return Math.abs(number.scale()) > 400
          ? number.toString()
          : number.stripTrailingZeros().toPlainString();
    }
    if (!(value instanceof String text)) {
      throw new InputException(what + " must be a text or a number");
    }
    return text;
  }

  public Optional<String> text(String name) {
    return Optional.ofNullable(fields.get(name)).map(value -> text(value, name));
  }

  /** Those languages also write an empty object as an empty list. */
  public Message object(String name) {
    Object value = fields.get(name);
    return value == null || value.equals(List.of()) ? new Message(Map.of()) : of(value, name);
  }

  public static Message of(@Nullable Object value, String what) {
    if (!(value instanceof Message message)) {
      throw new InputException(what + " must be a JSON object");
    }
    return message;
  }

  /** And they write a list of one as a plain value. */
  public List<?> list(String name) {
    Object value = fields.get(name);
    return value instanceof List<?> list
        ? list
        : value == null ? List.of() : Collections.singletonList(value);
  }

  public boolean has(String name) {
    return fields.containsKey(name);
  }

  /** Refuses any other field, which would else be passed over in silence. */
  public void allow(String what, List<String> names) {
    for (String name : fields.keySet()) {
      if (!names.contains(name)) {
        throw new InputException(
            what
                + " has the unknown field "
                + InputException.quote(name)
                + "; it may have "
                + String.join(", ", names));
      }
    }
  }
}
