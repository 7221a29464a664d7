package qoa.verify.report;

import java.util.Locale;

/** Keeps users' text as text in each kind of document. */
final class Markup {
  private Markup() {}

  /** For HTML and SVG, in content or in an attribute. */
  static String xml(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  static String markdown(String text) {
    return text.replaceAll("[\\\\`*_\\[\\]<>|&~$]", "\\\\$0");
  }

  static String latex(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int index = 0; index < text.length(); index++) {
      char character = text.charAt(index);
      escaped.append(
          switch (character) {
            case '&', '%', '$', '#', '_', '{', '}' -> "\\" + character;
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            // At the start of a row, these would be read as part of the line break before them.
            case '[', '*' -> "{" + character + "}";
            default -> String.valueOf(character);
          });
    }
    return escaped.toString();
  }

  static String percent(double share) {
    return String.format(
        Locale.ROOT, share > 0 && share < 0.0005 ? "%.3f%%" : "%.1f%%", 100 * share);
  }
}
