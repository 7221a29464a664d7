package qoa.verify.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import org.jspecify.annotations.Nullable;
import qoa.instances.InputException;

/** Reads lines of UTF-8 up to a limit. A bad line spoils no other. */
public final class LineReader {
  private final InputStream in;
  private final long limit;
  private final byte[] buffer = new byte[65_536];
  private int next;
  private int end;
  private boolean inLongLine;

  public LineReader(InputStream in, long limit) {
    this.in = in;
    this.limit = limit;
  }

  /**
   * The next line that is not blank, or null at the end.
   *
   * @throws InputException if that line is too long, or is not UTF-8
   */
  public @Nullable String read() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream(0);
    while (true) {
      if (next == end) {
        next = 0;
        end = Math.max(0, in.read(buffer));
      }
      int from = next;
      while (next < end && buffer[next] != '\n') {
        next++;
      }
      line.write(buffer, from, inLongLine ? 0 : next - from);
      if (line.size() > limit) {
        inLongLine = true;
        throw new InputException("a line is over the limit of " + limit / 1_000_000 + " MB");
      }
      if (next < end || end == 0) {
        next = Math.min(end, next + 1);
        inLongLine = false;
        String text = decode(line.toByteArray());
        if (!text.isBlank() || end == 0) {
          return text.isBlank() ? null : text;
        }
        line.reset();
      }
    }
  }

  /** Whether the last line that was refused was too long. */
  public boolean isInLongLine() {
    return inLongLine;
  }

  private static String decode(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    try {
      if (text.indexOf(0xFFFD) >= 0) {
        text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      }
    } catch (CharacterCodingException e) {
      throw new InputException("a line is not UTF-8");
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}
