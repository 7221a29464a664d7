package qoa.verify.internal.files;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import qoa.instances.InputException;
import qoa.instances.format.OutputFile;

/** An object in one of our own JSON files, whose faults name the file and the field. */
public record JsonObject(Path file, Map<?, ?> fields) {
  /** Reads a file whose {@code versionField} is 1. */
  public static JsonObject read(Path file, String versionField) {
    return read(file, versionField, 1);
  }

  /** Reads a file whose {@code versionField} is from 1 to the latest. */
  public static JsonObject read(Path file, String versionField, int latest) {
    JsonObject object;
    try {
      Object value = JSON.std.anyFrom(Files.readAllBytes(file));
      object = new JsonObject(file, value instanceof Map<?, ?> map ? map : Map.of());
    } catch (JsonProcessingException e) {
      throw new InputException(
          file,
          e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
          "not valid JSON: " + e.getOriginalMessage().replaceFirst(" ?\\(start marker.*", ""));
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
    if (object.integer(versionField) < 1 || object.integer(versionField) > latest) {
      throw new InputException(
          file,
          "format version "
              + object.integer(versionField)
              + " is unknown to this qoa, which reads up to "
              + latest);
    }
    return object;
  }

  public static void write(Path file, Map<String, ?> fields) {
    OutputFile.write(
        file,
        out ->
            out.write(
                JSON.std
                        .with(JSON.Feature.PRETTY_PRINT_OUTPUT)
                        .asString(fields)
                        .replace("\r\n", "\n")
                    + "\n"));
  }

  public boolean has(String name) {
    return fields.get(name) != null;
  }

  public String text(String name) {
    return cast(name, fields.get(name), String.class);
  }

  public Map<String, String> texts() {
    Map<String, String> texts = new TreeMap<>();
    fields.keySet().forEach(key -> texts.put(key.toString(), text(key.toString())));
    return texts;
  }

  public Map<String, Integer> integers() {
    Map<String, Integer> integers = new TreeMap<>();
    fields.keySet().forEach(key -> integers.put(key.toString(), integer(key.toString())));
    return integers;
  }

  public int integer(String name) {
    return cast(name, fields.get(name), Integer.class);
  }

  public JsonObject object(String name) {
    return new JsonObject(file, cast(name, fields.get(name), Map.class));
  }

  public <T> List<T> list(String name, Class<T> type) {
    List<?> items = cast(name, fields.get(name), List.class);
    return items.stream().map(item -> cast(name, item, type)).toList();
  }

  public List<JsonObject> objects(String name) {
    return list(name, Object.class).stream()
        .map(item -> new JsonObject(file, cast(name, item, Map.class)))
        .toList();
  }

  private <T> T cast(String name, @Nullable Object value, Class<T> type) {
    if (value == null || !type.isInstance(value)) {
      throw new InputException(file, "\"" + name + "\" is missing, or of the wrong kind");
    }
    return type.cast(value);
  }
}
