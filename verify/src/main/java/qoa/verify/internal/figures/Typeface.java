package qoa.verify.internal.figures;

import static java.util.Objects.requireNonNull;

import java.awt.AWTError;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.jspecify.annotations.Nullable;

/**
 * The font of all figures: Liberation Sans, which comes with PDFBox and has the widths of Arial. It
 * has the Latin, Greek and Cyrillic letters. Measuring text needs no font on the machine.
 */
public final class Typeface {
  private static final String FILE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
  private static final int MAX_LINES = 4;

  private static @Nullable TrueTypeFont parsed;
  private static @Nullable Font drawable;

  private Typeface() {}

  /** Java draws text only where the machine has some font, and some clusters have none. */
  public static boolean canDraw() {
    try {
      font("qoa", 12).getStringBounds("qoa", new FontRenderContext(null, false, false));
      return new Font(Font.SANS_SERIF, Font.PLAIN, 12).canDisplay('q');
    } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
      return false;
    }
  }

  static synchronized TrueTypeFont file() throws IOException {
    if (parsed == null) {
      try (InputStream in = open()) {
        parsed = new TTFParser().parse(new RandomAccessReadBuffer(in));
      }
      // With ligatures, text would be neither as wide as measured nor found by a search.
      parsed.setEnableGsub(false);
    }
    return parsed;
  }

  private static InputStream open() {
    return requireNonNull(PDDocument.class.getResourceAsStream(FILE));
  }

  /** Our font if it has all letters of a text, and else the machine's. */
  static synchronized Font font(String text, double size) {
    if (drawable == null) {
      try (InputStream in = open()) {
        drawable = Font.createFont(Font.TRUETYPE_FONT, in);
      } catch (IOException | FontFormatException e) {
        throw new IllegalStateException(e);
      }
    }
    if (!has(text)) {
      return new Font(Font.SANS_SERIF, Font.PLAIN, 1).deriveFont((float) size);
    }
    return new Font(drawable.deriveFont((float) size)) {
      /** Batik asks at every shape, and Java would read the font's file each time. */
      @Override
      public String getFamily() {
        return "Liberation Sans";
      }
    };
  }

  static boolean has(String text) {
    return text.codePoints().allMatch(letter -> advance(letter) >= 0);
  }

  /** A PDF carries its letters with it, so one that no font here has is given by its number. */
  static String printable(String text) {
    return Markup.plain(text)
        .codePoints()
        .mapToObj(
            letter ->
                advance(letter) >= 0 || font(Character.toString(letter), 1).canDisplay(letter)
                    ? Character.toString(letter)
                    : Markup.numbered(letter))
        .collect(Collectors.joining());
  }

  /** As a share of the font's size; negative for a letter that it lacks. */
  private static double advance(int letter) {
    try {
      TrueTypeFont font = file();
      int glyph = font.getUnicodeCmapLookup().getGlyphId(letter);
      return glyph == 0 ? -1 : font.getAdvanceWidth(glyph) / (double) font.getUnitsPerEm();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Text in another font is taken to be wide. */
  static double width(String text, double size) {
    return size
        * (has(text)
            ? text.codePoints().mapToDouble(Typeface::advance).sum()
            : text.codePoints().mapToDouble(letter -> Math.abs(1.15 * advance(letter))).sum());
  }

  /** The longest start of a text that fits a width. */
  static String start(String text, double size, double width) {
    int end = 0;
    while (end < text.length()
        && width(text.substring(0, text.offsetByCodePoints(end, 1)), size) <= width) {
      end = text.offsetByCodePoints(end, 1);
    }
    return text.substring(0, end);
  }

  /** Breaks a text at spaces, or else anywhere. One of many lines loses those in its middle. */
  static List<String> lines(String text, double size, double width) {
    List<String> lines = new ArrayList<>();
    String rest = text.strip();
    while (!rest.isEmpty()) {
      String line = start(rest, size, width);
      if (line.length() < rest.length() && line.lastIndexOf(' ') > 0) {
        line = line.substring(0, line.lastIndexOf(' '));
      }
      lines.add(line);
      rest = rest.substring(line.length()).strip();
    }
    if (lines.size() > MAX_LINES) {
      lines.subList(2, lines.size() - 2).clear();
      lines.set(1, "\u2026");
    }
    return lines;
  }
}
