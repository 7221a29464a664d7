package qoa.verify.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import qoa.instances.InputException;
import qoa.verify.internal.files.FolderLock;
import qoa.verify.internal.files.Folders;

/**
 * A file or a folder that holds a user's algorithm. A change to it makes a different experiment.
 *
 * @param name as the user gave it
 */
public record Code(String name, Path path) {
  public static final String KEY_PREFIX = "sha256 of ";

  private static final Pattern CODE =
      Pattern.compile(
          "(?i).*\\.(py|m|r|jl|sh|js|rb|pl|jar|java|class|pyz|mjs|ts|lua|php|ps1|bat|cmd|exe)");

  static boolean isNamedAsCode(String name) {
    return CODE.matcher(name).matches();
  }

  /** The name of its hash among an experiment's settings. */
  public String key() {
    return KEY_PREFIX + name;
  }

  public String hash() {
    if (!Files.isDirectory(path)) {
      return hash(path);
    }
    StringBuilder listing = new StringBuilder();
    for (Path file : files()) {
      listing.append(path.relativize(file).toString().replace('\\', '/'));
      listing.append('\0').append(hash(file));
    }
    return DigestUtils.sha256Hex(listing.toString().getBytes(UTF_8));
  }

  private static String hash(Path file) {
    if (!Files.isReadable(file)) {
      // A program may be run without being readable.
      return file.toFile().length() + " bytes, written at " + file.toFile().lastModified();
    }
    try (InputStream in = Files.newInputStream(file)) {
      return DigestUtils.sha256Hex(in);
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }

  /** Whether any of it was written, moved into place or linked anew after a time. */
  public boolean touchedAfter(Instant time) {
    for (Path file : files()) {
      try {
        // A move or an unpacked archive keeps the time of writing, but not that of the last change.
        boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
        FileTime changed =
            (FileTime) Files.getAttribute(file, unix ? "unix:ctime" : "lastModifiedTime");
        if (changed.toInstant().isAfter(time)
            || Files.getLastModifiedTime(file, LinkOption.NOFOLLOW_LINKS)
                .toInstant()
                .isAfter(time)) {
          return true;
        }
      } catch (IOException e) {
        throw InputException.cannot("read", file, e);
      }
    }
    return false;
  }

  /** A folder in which the user works also holds logs and notes, so there only code counts. */
  private List<Path> files() {
    List<Path> files = new ArrayList<>();
    collect(path, files, new HashSet<>());
    boolean workedIn = Path.of("").toAbsolutePath().startsWith(path.toAbsolutePath().normalize());
    files.removeIf(
        file ->
            workedIn && !isNamedAsCode(file.toString()) && !file.toString().contains("META-INF"));
    return files;
  }

  private void collect(Path entry, List<Path> files, Set<Path> seen) {
    if (Files.isRegularFile(entry)) {
      files.add(entry);
    } else if (Files.isDirectory(entry) && Files.isReadable(entry) && seen.add(real(entry))) {
      Folders.list(entry).stream()
          .filter(inner -> !Folders.nameOf(inner).matches("\\..*|__pycache__"))
          .filter(inner -> !Files.exists(inner.resolve(FolderLock.NAME)))
          .forEach(inner -> collect(inner, files, seen));
    }
  }

  private static Path real(Path folder) {
    try {
      return folder.toRealPath();
    } catch (IOException e) {
      throw InputException.cannot("read", folder, e);
    }
  }
}
