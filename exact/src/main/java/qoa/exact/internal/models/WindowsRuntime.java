package qoa.exact.internal.models;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Microsoft's C++ library, of which many Javas for Windows bring an old copy. OR-Tools loads on
 * that, and its first solve then kills the JVM (OR-Tools issue 4690).
 */
final class WindowsRuntime {
  private static final String NAME = "msvcp140.dll";

  /** Version 14.40, as a file states it. */
  private static final int LEAST_VERSION = 14 << 16 | 40;

  /** The first two words of a VS_FIXEDFILEINFO. The next is the major and the minor version. */
  private static final long VERSION_MARK = 0x00010000_FEEF04BDL;

  private WindowsRuntime() {}

  /** Why CP-SAT must not run in this JVM, if so. */
  static Optional<String> whyUnsafe() {
    if (!System.getProperty("os.name").startsWith("Windows")) {
      return Optional.empty();
    }
    // Java's own copy is loaded as the JVM starts, and then serves every library.
    return Stream.of(
            Path.of(System.getProperty("java.home"), "bin", NAME),
            Path.of(System.getenv().getOrDefault("SystemRoot", "C:\\Windows"), "System32", NAME))
        .filter(Files::isRegularFile)
        .findFirst()
        .flatMap(WindowsRuntime::whyTooOld);
  }

  /** A file that states no version is given the benefit of the doubt. */
  static Optional<String> whyTooOld(Path library) {
    ByteBuffer bytes;
    try {
      bytes = ByteBuffer.wrap(Files.readAllBytes(library)).order(ByteOrder.LITTLE_ENDIAN);
    } catch (IOException e) {
      return Optional.empty();
    }
    for (int at = 0; at + Long.BYTES + Integer.BYTES <= bytes.limit(); at += Integer.BYTES) {
      if (bytes.getLong(at) == VERSION_MARK) {
        int version = bytes.getInt(at + Long.BYTES);
        return version >= LEAST_VERSION
            ? Optional.empty()
            : Optional.of(
                library
                    + " is version "
                    + (version >> 16)
                    + "."
                    + (version & 0xFFFF)
                    + ", and CP-SAT crashes on any before 14.40; use a Java that brings a newer"
                    + " one, or update the Visual C++ Redistributable if yours brings none");
      }
    }
    return Optional.empty();
  }
}
