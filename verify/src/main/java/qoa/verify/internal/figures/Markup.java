package qoa.verify.internal.figures;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps users' text as text in each kind of document. */
public final class Markup {
  /** Controls, broken pairs, and the marks that turn the direction of writing. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\uFFFE\\uFFFF\\u202A-\\u202E\\u2066-\\u2069]");

  private static final Pattern LETTER = Pattern.compile("\\X");

  /** Combining accents, and LaTeX's commands for them. */
  private static final String ACCENTS =
      "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030A\u030B\u030C\u0327";

  private static final String ACCENT_COMMANDS = "`'^~=u.\"rHvc";

  private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
  private static final List<String> GREEK_COMMANDS =
      List.of(
          ("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau"
                  + " upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega")
              .split(" ", -1));

  private static final Map<String, String> LIGATURES =
      Map.of(
          "ß", "ss", "æ", "ae", "Æ", "AE", "œ", "oe", "Œ", "OE", "ø", "o", "Ø", "O", "ł", "l", "Ł",
          "L", "ı", "i");

  private Markup() {}

  /** On one line, with nothing that could not be shown. */
  static String plain(String text) {
    return UNPRINTABLE.matcher(text).replaceAll(" ");
  }

  /** Stands for a letter that cannot be set. */
  static String numbered(int letter) {
    return String.format(Locale.ROOT, "[U+%04X]", letter);
  }

  /** For HTML and SVG, in content or in an attribute. */
  public static String xml(String text) {
    return plain(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** A paragraph of small print in HTML, or nothing if there is no text. */
  public static String note(String text) {
    return text.isEmpty() ? "" : "<p class=\"note\">" + xml(text) + "</p>\n";
  }

  static String markdown(String text) {
    return plain(text).replaceAll("[\\\\`*_\\[\\]<>|&~$]", "\\\\$0");
  }

  /** ASCII that pdfLaTeX sets with no package, in any font encoding. */
  static String latex(String text) {
    return String.join("", latexLetters(text)).replaceAll("([-',])(?=\\1)", "$1{}");
  }

  /** The same, letter by letter. */
  static List<String> latexLetters(String text) {
    return LETTER
        .matcher(Normalizer.normalize(plain(text), Normalizer.Form.NFC))
        .results()
        .flatMap(
            letter -> {
              String parts = Normalizer.normalize(letter.group(), Normalizer.Form.NFD);
              return parts.matches("[A-Za-z][" + ACCENTS + "]")
                  ? Stream.of(
                      "\\"
                          + ACCENT_COMMANDS.charAt(ACCENTS.indexOf(parts.charAt(1)))
                          + "{"
                          + (parts.charAt(0) == 'i' ? "\\i" : parts.substring(0, 1))
                          + "}")
                  : letter
                      .group()
                      .codePoints()
                      .flatMap(Markup::settable)
                      .mapToObj(Markup::latexLetter);
            })
        .toList();
  }

  private static IntStream settable(int letter) {
    return letter < 0x7F || !latexLetter(letter).equals(Character.toString(letter))
        ? IntStream.of(letter)
        : numbered(letter).chars();
  }

  private static String latexLetter(int letter) {
    String text = Character.toString(letter);
    return switch (letter) {
      case '$' -> "{\\char36}";
      case '&', '%', '#', '_', '{', '}' -> "\\" + text;
      case '\\' -> "\\textbackslash{}";
      case '~' -> "\\textasciitilde{}";
      case '^' -> "\\textasciicircum{}";
      case '<' -> "\\textless{}";
      case '>' -> "\\textgreater{}";
      case '|' -> "\\textbar{}";
      case '"' -> "\\texttt{\\char34}";
      case '–' -> "\\textendash{}";
      // These would be read as part of a line break before them, or join the letter before them.
      case '[', '*', '`' -> "{" + text + "}";
      default -> {
        if (GREEK.contains(text)) {
          yield "$\\" + GREEK_COMMANDS.get(GREEK.indexOf(text)) + "$";
        }
        if (LIGATURES.containsKey(text)) {
          yield "\\" + LIGATURES.get(text) + "{}";
        }
        yield text;
      }
    };
  }
}
