package qoa.instances.format.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.Writer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import qoa.instances.InputException;

/**
 * A user's file as text: unpacked, within the size limit, and decoded. It can be read many times,
 * and is not held in memory unless it comes from a pipe.
 */
public final class TextFile {
  public static final int MAX_LINE = 1_000_000;
  private static final long MAX_BYTES = 500_000_000;
  private static final int MAX_PIPED_BYTES = 100_000_000;
  private static final int HEAD_CHARS = 65_536;
  private static final Pattern XML_ENCODING =
      Pattern.compile("^<\\?xml[^>]*encoding=[\"'](\\p{Alpha}[\\w.-]*)");

  /** Judges a line, and says whether to go on. */
  public interface LineTest {
    boolean test(long line, String text);
  }

  /** Takes a line. */
  public interface LineAction {
    void accept(long line, String text);
  }

  private final Path path;
  private final Consumer<String> notices;
  private final byte @Nullable [] piped;
  private final Charset charset;
  private final int skippedLines;
  private final String head;

  /** The name of a text that is in no file, and is all in its head. */
  private final @Nullable String name;

  public TextFile(Path path, @Nullable Charset encoding, Consumer<String> notices) {
    this.path = path;
    this.notices = notices;
    skippedLines = 0;
    name = null;
    if (Files.isDirectory(path)) {
      throw error("is a folder, not a file");
    }
    try {
      piped = Files.isRegularFile(path) ? null : drain();
      checkSize();
      String start;
      try (InputStream in = bytes()) {
        start = new String(in.readNBytes(200), StandardCharsets.ISO_8859_1);
      }
      Optional<String> binary = BinaryFiles.refusal(start);
      if (binary.isPresent()) {
        throw error(binary.get());
      }
      charset = detectCharset(start, encoding);
      head = readHead();
    } catch (IOException e) {
      throw InputException.cannot("read", path, e);
    }
    if (head.indexOf('\0') >= 0) {
      throw error("is not a text file");
    }
    if (head.isBlank() && head.length() < HEAD_CHARS) {
      throw error("the file is empty");
    }
  }

  private TextFile(TextFile whole, int skippedLines) {
    path = whole.path;
    notices = whole.notices;
    piped = whole.piped;
    name = null;
    charset = whole.charset;
    this.skippedLines = skippedLines;
    try {
      head = readHead();
    } catch (IOException e) {
      throw InputException.cannot("read", path, e);
    }
    if (head.isBlank()) {
      throw error("has nothing below line " + skippedLines);
    }
  }

  /** A text that is in no file. Its faults have a name, and no line. */
  public TextFile(String name, String text, Consumer<String> notices) {
    this.name = name;
    this.notices = notices;
    head = text;
    path = Path.of("");
    piped = null;
    charset = UTF_8;
    skippedLines = 0;
  }

  /** The name of a text that is in no file. */
  public Optional<String> name() {
    return Optional.ofNullable(name);
  }

  /** The same file with its first lines blank, so that the others keep their numbers. */
  public TextFile below(int lines) {
    return lines == 0 ? this : new TextFile(this, lines);
  }

  private byte[] drain() throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] all = in.readNBytes(MAX_PIPED_BYTES);
      if (in.read() >= 0) {
        throw error("more than the limit of 100 MB from a pipe; save it as a file");
      }
      return all;
    }
  }

  private InputStream bytes() throws IOException {
    InputStream in =
        new BufferedInputStream(
            piped == null ? Files.newInputStream(path) : new ByteArrayInputStream(piped));
    try {
      in.mark(2);
      boolean packed = in.read() == 0x1f && in.read() == 0x8b;
      in.reset();
      return packed ? new GZIPInputStream(in, 65_536) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private void checkSize() throws IOException {
    try (InputStream in = bytes()) {
      byte[] buffer = new byte[65_536];
      long size = 0;
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        size += count;
        if (size > MAX_BYTES) {
          throw error("larger than the limit of 500 MB, unpacked");
        }
      }
    }
  }

  private Charset detectCharset(String start, @Nullable Charset given) throws IOException {
    Optional<Charset> marked = markedCharset(start).or(() -> Optional.ofNullable(given));
    Charset expected = marked.orElse(UTF_8);
    if (decodes(expected) || (marked.isEmpty() && start.indexOf('\0') >= 0)) {
      return expected;
    }
    if (marked.isPresent()) {
      throw error("is not valid " + expected + " text");
    }
    Charset western = Charset.forName("windows-1252");
    if (!decodes(western)) {
      throw error("is neither UTF-8 nor Windows-1252; give --encoding");
    }
    notice("is not UTF-8, and was read as Windows-1252; if ids look wrong, give --encoding");
    return western;
  }

  /** The encoding that a byte-order mark, the zeros of UTF-16, or an XML declaration gives. */
  private static Optional<Charset> markedCharset(String start) {
    if (start.startsWith("\377\376\0\0") || start.startsWith("\0\0\376\377")) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    if (start.startsWith("\357\273\277")) {
      return Optional.of(UTF_8);
    }
    if (start.startsWith("\377\376") || start.matches("(?s)([^\0]\0){2}.*")) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    if (start.startsWith("\376\377") || start.matches("(?s)(\0[^\0]){2}.*")) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    Matcher declared = XML_ENCODING.matcher(start);
    // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    boolean legacy =
        declared.find()
            && Charset.isSupported(declared.group(1))
            && !declared.group(1).matches("(?i)utf.*");
    return legacy ? Optional.of(Charset.forName(declared.group(1))) : Optional.empty();
  }

  private boolean decodes(Charset candidate) throws IOException {
    try (Reader text = new InputStreamReader(bytes(), candidate.newDecoder())) {
      text.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  private String readHead() throws IOException {
    try (Reader text = open()) {
      CharBuffer buffer = CharBuffer.allocate(HEAD_CHARS);
      while (buffer.hasRemaining() && text.read(buffer) >= 0) {
        // Each read fills the buffer further.
      }
      return buffer.flip().toString();
    }
  }

  /** The text from its start, less any byte-order mark. */
  Reader open() throws IOException {
    if (name != null) {
      return new StringReader(head);
    }
    Reader text = new BufferedReader(new InputStreamReader(bytes(), charset));
    text.mark(1);
    if (text.read() != 0xFEFF) {
      text.reset();
    }
    return skippedLines == 0 ? text : withBlankStart(text);
  }

  private Reader withBlankStart(Reader text) throws IOException {
    PushbackReader rest = new PushbackReader(text, skippedLines + 1);
    for (int line = 0; line < skippedLines; line++) {
      int next = rest.read();
      while (next >= 0 && next != '\n' && next != '\r') {
        next = rest.read();
      }
      int after = next == '\r' ? rest.read() : -1;
      if (after >= 0 && after != '\n') {
        rest.unread(after);
      }
    }
    rest.unread("\n".repeat(skippedLines).toCharArray());
    return rest;
  }

  /** The start of the text, by which its format is recognised. */
  public String head() {
    return head;
  }

  /** The whole lines of {@link #head}. */
  public List<String> headLines() {
    List<String> lines = head.lines().toList();
    return head.length() < HEAD_CHARS || lines.size() == 1
        ? lines
        : lines.subList(0, lines.size() - 1);
  }

  /** Whether every line passes. It reads no further than the first that does not. */
  public boolean allLines(LineTest test) {
    long line = 0;
    try (MeteredReader metered = new MeteredReader(open());
        BufferedReader lines = new BufferedReader(metered)) {
      for (String text = lines.readLine(); text != null; text = lines.readLine()) {
        if (!test.test(++line, text)) {
          return false;
        }
        metered.recordEnded();
      }
      return true;
    } catch (IOException e) {
      throw error(line + 1, String.valueOf(e.getMessage()));
    }
  }

  /** Reads each line that is not blank. A fault in the action is given this file and the line. */
  public void forEachLine(LineAction action) {
    allLines(
        (line, text) -> {
          if (!text.isBlank()) {
            at(line, () -> action.accept(line, text));
          }
          return true;
        });
  }

  /** Whether the name ends in this extension, or in that and {@code .gz}. */
  public boolean hasExtension(String extension) {
    return path.toString().matches("(?is).*\\." + extension + "(\\.gz)?");
  }

  public Path path() {
    return path;
  }

  public InputException error(String cause) {
    return name == null ? new InputException(path, cause) : new InputException(name + ": " + cause);
  }

  public InputException error(long line, String cause) {
    return name == null ? new InputException(path, line, cause) : error(cause);
  }

  /** Runs an action that knows nothing of files, and gives any fault in it this file and line. */
  public void at(long line, Runnable action) {
    try {
      action.run();
    } catch (InputException e) {
      throw error(line, e.getMessage());
    }
  }

  public void notice(String text) {
    notices.accept((name == null ? path : name) + ": " + text);
  }
}
