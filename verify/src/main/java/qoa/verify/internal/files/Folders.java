package qoa.verify.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import qoa.instances.InputException;

/** Listing and removing folders, with failures as clear errors. */
public final class Folders {
  private Folders() {}

  /** A folder's entries by name; none if it does not exist. */
  public static List<Path> list(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException e) {
      throw InputException.cannot("read", folder, e);
    }
  }

  /** Removes a file, or a folder with all in it. Links are removed, not followed. */
  public static void delete(Path path) {
    if (!Files.isSymbolicLink(path)) {
      list(path).forEach(Folders::delete);
    }
    try {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      throw InputException.cannot("remove", path, e);
    }
  }

  public static void deleteIfEmpty(Path folder) {
    if (Files.isDirectory(folder) && list(folder).isEmpty()) {
      delete(folder);
    }
  }

  /** A folder's absolute path, with no links in it if it exists. */
  public static Path real(Path folder) {
    try {
      return folder.toRealPath();
    } catch (IOException absent) {
      return folder.toAbsolutePath().normalize();
    }
  }

  public static String nameOf(Path path) {
    return String.valueOf(path.getFileName());
  }
}
