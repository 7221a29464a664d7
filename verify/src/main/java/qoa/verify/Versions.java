package qoa.verify;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;

/** Our version and the solvers', as the build recorded them. */
public final class Versions {
  private Versions() {}

  /** The versions of qoa, OR-Tools and Choco, by name. */
  public static Map<String, String> all() {
    Properties properties = new Properties();
    try (InputStream in =
        requireNonNull(Versions.class.getResourceAsStream("versions.properties"))) {
      properties.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Map<String, String> versions = new LinkedHashMap<>();
    Stream.of("qoa", "or-tools", "choco")
        .forEach(name -> versions.put(name, properties.getProperty(name)));
    return versions;
  }
}
