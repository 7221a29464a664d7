package qoa.dist;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDateTime;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/**
 * Writes the Python wheel: the package, with the jars and licences of the distribution, and the
 * metadata of pyproject.toml. Maven runs this source file, so that the build needs no Python.
 */
final class Wheel {
  private static final String TAG = "py3-none-any";
  private static final Set<String> KNOWN_FIELDS =
      Set.of(
          "name",
          "dynamic",
          "description",
          "requires-python",
          "dependencies",
          "optional-dependencies",
          "scripts");

  private final ZipOutputStream zip;
  private final StringBuilder record = new StringBuilder();

  private Wheel(ZipOutputStream zip) {
    this.zip = zip;
  }

  /** Takes the folder of pyproject.toml, the build folder, and the version. */
  public static void main(String[] args) throws IOException {
    Path python = Path.of(args[0]);
    Path build = Path.of(args[1]);
    String version = args[2];
    TomlTable project = project(python.resolve("pyproject.toml"));
    String name = "qoa-" + version;
    String info = name + ".dist-info/";
    try (FileSystem distribution = FileSystems.newFileSystem(build.resolve(name + ".zip"));
        ZipOutputStream zip =
            new ZipOutputStream(Files.newOutputStream(build.resolve(name + "-" + TAG + ".whl")))) {
      Wheel wheel = new Wheel(zip);
      wheel.addAll("qoa/", python.resolve("qoa"));
      wheel.addAll("qoa/lib/", distribution.getPath(name, "lib"));
      wheel.addAll(info + "licenses/", distribution.getPath(name, "licenses"));
      wheel.add(info + "METADATA", metadata(project, version).getBytes(UTF_8));
      wheel.add(info + "entry_points.txt", scripts(project).getBytes(UTF_8));
      wheel.add(
          info + "WHEEL",
          ("Wheel-Version: 1.0\nGenerator: qoa\nRoot-Is-Purelib: true\nTag: " + TAG + "\n")
              .getBytes(UTF_8));
      wheel.write(info + "RECORD", (wheel.record + info + "RECORD,,\n").getBytes(UTF_8));
    }
  }

  private static TomlTable project(Path file) throws IOException {
    TomlParseResult toml = Toml.parse(file);
    if (toml.hasErrors()) {
      throw new IOException(file + ": " + toml.errors().get(0));
    }
    TomlTable project = toml.getTableOrEmpty("project");
    for (String field : project.keySet()) {
      if (!KNOWN_FIELDS.contains(field)) {
        throw new IOException(file + ": Wheel.java does not know the field " + field);
      }
    }
    return project;
  }

  private static String metadata(TomlTable project, String version) {
    StringBuilder text = new StringBuilder("Metadata-Version: 2.1\n");
    text.append("Name: " + project.getString("name") + "\n");
    text.append("Version: " + version + "\n");
    text.append("Summary: " + project.getString("description") + "\n");
    text.append("Requires-Python: " + project.getString("requires-python") + "\n");
    for (Object needed : project.getArrayOrEmpty("dependencies").toList()) {
      text.append("Requires-Dist: " + needed + "\n");
    }
    TomlTable extras = project.getTableOrEmpty("optional-dependencies");
    for (String extra : new TreeSet<>(extras.keySet())) {
      text.append("Provides-Extra: " + extra + "\n");
      for (Object needed : extras.getArrayOrEmpty(List.of(extra)).toList()) {
        text.append("Requires-Dist: " + needed + "; extra == \"" + extra + "\"\n");
      }
    }
    return text.toString();
  }

  private static String scripts(TomlTable project) {
    StringBuilder text = new StringBuilder("[console_scripts]\n");
    TomlTable scripts = project.getTableOrEmpty("scripts");
    for (String script : new TreeSet<>(scripts.keySet())) {
      text.append(script + " = " + scripts.getString(List.of(script)) + "\n");
    }
    return text.toString();
  }

  /** Adds a folder's files, but for Python's caches and hidden files. */
  private void addAll(String prefix, Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        String name = prefix + folder.relativize(file).toString().replace('\\', '/');
        if (!name.contains("/__pycache__/") && !name.contains("/.")) {
          add(name, Files.readAllBytes(file));
        }
      }
    }
  }

  private void add(String name, byte[] bytes) throws IOException {
    write(name, bytes);
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(bytes);
      String hash = Base64.getUrlEncoder().withoutPadding().encodeToString(digest);
      String cell = name.contains(",") ? '"' + name + '"' : name;
      record.append(cell + ",sha256=" + hash + "," + bytes.length + "\n");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }

  private void write(String name, byte[] bytes) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    zip.setLevel(name.endsWith(".jar") ? Deflater.NO_COMPRESSION : Deflater.DEFAULT_COMPRESSION);
    zip.putNextEntry(entry);
    zip.write(bytes);
    zip.closeEntry();
  }
}
