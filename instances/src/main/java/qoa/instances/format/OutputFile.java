package qoa.instances.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.SplittableRandom;
import java.util.zip.GZIPOutputStream;
import qoa.instances.InputException;

/** Writes a UTF-8 file so that a crash or a full disk leaves the old content or the new, whole. */
public final class OutputFile {
  /** Produces a file's text. */
  public interface Content {
    /** Writes the text, and leaves the writer open. */
    void writeTo(Writer out) throws IOException;
  }

  private interface Bytes {
    void writeTo(OutputStream out) throws IOException;
  }

  private OutputFile() {}

  /** Writes a text. */
  public static void write(Path file, String text) {
    write(file, out -> out.write(text));
  }

  /**
   * Writes a file, and any folder that it needs. A name that ends in {@code .gz} is packed.
   *
   * @throws InputException if the file cannot be written
   */
  public static void write(Path file, Content content) {
    writeBytes(
        file,
        out -> {
          Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 65_536);
          content.writeTo(text);
          text.flush();
        });
  }

  /** Writes a file that is not text, in the same way. */
  public static void write(Path file, byte[] bytes) {
    writeBytes(file, out -> out.write(bytes));
  }

  private static void writeBytes(Path file, Bytes content) {
    boolean packed = file.toString().endsWith(".gz");
    try {
      // Standard output may be an ordinary file, which is not ours to replace. /dev/shm is a
      // folder.
      boolean stream = file.startsWith("/dev") && !file.startsWith("/dev/shm");
      if (Files.exists(file) && (!Files.isRegularFile(file) || stream)) {
        try (OutputStream device = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
          encode(content, device, packed);
        }
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), content, packed);
      }
    } catch (IOException e) {
      throw InputException.cannot("write", file, e);
    }
  }

  private static void replace(Path target, Bytes content, boolean packed) throws IOException {
    Path folder = requireNonNull(target.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path draft =
        folder.resolve(".qoa-" + Long.toHexString(new SplittableRandom().nextLong()) + ".tmp");
    try {
      // Unlike a channel, this stream is not closed by an interrupt, after which we still save.
      try (FileOutputStream out = new FileOutputStream(Files.createFile(draft).toFile())) {
        encode(content, out, packed);
        out.getFD().sync();
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void encode(Bytes content, OutputStream out, boolean packed) throws IOException {
    OutputStream stream = packed ? new GZIPOutputStream(out) : out;
    content.writeTo(stream);
    if (stream instanceof GZIPOutputStream packer) {
      packer.finish();
    }
  }
}
