package qoa.exact.internal.models;

import com.sun.jna.Platform;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks OR-Tools' native code once, into a folder of the user's for that platform and version.
 * macOS takes some 15 s to inspect libraries that it has not seen, so a new copy for each process
 * is slow (OR-Tools issue 4580).
 *
 * <p>Each file is written under a name of its own and then renamed, and is used only if it has the
 * checksum of the original. So processes that start together need no lock, which the home folder of
 * a cluster may not offer, and a file that was cut short is written again.
 */
final class NativeCache {
  /** Windows does not look beside a library for those that it needs, so they are loaded first. */
  static final List<String> WINDOWS_ORDER =
      List.of(
          "zlib1",
          "bz2",
          "abseil_dll",
          "re2",
          "libutf8_validity",
          "libprotobuf",
          "highs",
          "libscip",
          "ortools",
          "jniortools");

  private NativeCache() {}

  /** Where the platform keeps a user's caches. */
  static Path usersFolder() throws IOException {
    Optional<Path> home =
        absolute(System.getenv("HOME")).or(() -> absolute(System.getProperty("user.home")));
    return absolute(System.getenv("XDG_CACHE_HOME"))
        .or(
            () ->
                Platform.isWindows()
                    ? absolute(System.getenv("LOCALAPPDATA"))
                    : home.map(it -> it.resolve(Platform.isMac() ? "Library/Caches" : ".cache")))
        .orElseThrow(() -> new FileNotFoundException("a home folder"))
        .resolve("qoa");
  }

  private static Optional<Path> absolute(@Nullable String name) {
    return Optional.ofNullable(name).map(Path::of).filter(Path::isAbsolute);
  }

  /** Unpacks what the cache lacks, and returns the libraries to load, in order. */
  static List<Path> unpack(Path cache) throws IOException {
    String artifact = "ortools-" + Platform.RESOURCE_PREFIX;
    URL about = resource("META-INF/maven/com.google.ortools/" + artifact + "/pom.properties");
    if (!(about.openConnection() instanceof JarURLConnection connection)) {
      throw new FileNotFoundException("the jar of " + artifact);
    }
    connection.setUseCaches(false);
    try (JarFile jar = connection.getJarFile()) {
      Properties properties = new Properties();
      properties.load(jar.getInputStream(connection.getJarEntry()));
      Path folder =
          Files.createDirectories(
              cache.resolve(artifact + "-" + properties.getProperty("version")));
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().matches(artifact + "/\\w[^/\\\\]*")) {
          keep(jar, entry, folder.resolve(entry.getName().substring(artifact.length() + 1)));
        }
      }
      return (Platform.isWindows() ? WINDOWS_ORDER : List.of("jniortools"))
          .stream().map(name -> folder.resolve(System.mapLibraryName(name))).toList();
    }
  }

  private static URL resource(String name) throws FileNotFoundException {
    return Optional.ofNullable(NativeCache.class.getResource("/" + name))
        .orElseThrow(() -> new FileNotFoundException(name));
  }

  private static void keep(JarFile jar, JarEntry entry, Path file) throws IOException {
    if (isIntact(file, entry)) {
      return;
    }
    Path part = Files.createTempFile(file.getParent(), ".", ".part");
    part.toFile().deleteOnExit();
    try {
      try (InputStream in = jar.getInputStream(entry);
          OutputStream out = Files.newOutputStream(part)) {
        in.transferTo(out);
      }
      Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      // Windows does not replace a library that a quicker process has loaded.
      if (!isIntact(file, entry)) {
        throw e;
      }
    } finally {
      Files.deleteIfExists(part);
    }
  }

  private static boolean isIntact(Path file, JarEntry entry) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) != entry.getSize()) {
      return false;
    }
    try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32())) {
      in.transferTo(OutputStream.nullOutputStream());
      return in.getChecksum().getValue() == entry.getCrc();
    }
  }
}
