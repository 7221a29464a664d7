package qoa.verify.internal.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Supplier;
import qoa.instances.InputException;

/**
 * The operating system's lock on a folder. It ends with its process, so a crash leaves none behind.
 */
public final class FolderLock {
  public static final String NAME = ".qoa-lock";

  private final FileChannel channel;

  private FolderLock(FileChannel channel) {
    this.channel = channel;
  }

  /** Creates the folder and locks it. Shards share the lock of the folder above their own. */
  public static FolderLock take(Path folder, boolean shared) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      FileChannel channel =
          FileChannel.open(
              folder.resolve(NAME),
              StandardOpenOption.CREATE,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE);
      if (isTaken(channel, shared)) {
        channel.close();
        throw new InputException(
            folder, "is in use by another run; wait for it, or choose another folder");
      }
      return new FolderLock(channel);
    } catch (IOException e) {
      throw InputException.cannot("write", folder, e);
    }
  }

  private static boolean isTaken(FileChannel channel, boolean shared) {
    try {
      return channel.tryLock(0, Long.MAX_VALUE, shared) == null;
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException e) {
      // Some cluster file systems have no locks, and a run there must still be possible.
      return false;
    }
  }

  public <T> T holding(Supplier<T> work) {
    try {
      return work.get();
    } finally {
      close();
    }
  }

  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
