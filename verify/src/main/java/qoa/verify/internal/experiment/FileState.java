package qoa.verify.internal.experiment;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.codec.digest.DigestUtils;
import qoa.verify.internal.files.Folders;

/**
 * What lay in the place of a run's schedule when it was looked at.
 *
 * @param hash of its bytes, or {@link #NONE} if no file could be read there
 */
public record FileState(Path path, String hash) {
  public static final String NONE = "none";

  /** Looks at it now. Links among its folders are resolved, so that two paths to it are equal. */
  public static FileState of(Path path) {
    Path place = inRealFolder(path.toAbsolutePath());
    if (!Files.isRegularFile(path)) {
      return new FileState(place, NONE);
    }
    try (InputStream in = Files.newInputStream(path)) {
      return new FileState(place, DigestUtils.sha256Hex(in));
    } catch (IOException unreadable) {
      return new FileState(place, NONE);
    }
  }

  private static Path inRealFolder(Path path) {
    Path folder = path.getParent();
    return folder == null ? path : Folders.real(folder).resolve(Folders.nameOf(path));
  }
}
