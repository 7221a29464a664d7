package qoa.verify.cli.internal.console;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes commands that a shell reads back word for word. */
public final class Shell {
  private Shell() {}

  /** For a POSIX shell. */
  public static String line(List<String> words) {
    return words.stream().map(Shell::quote).collect(Collectors.joining(" "));
  }

  private static String quote(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** A command of ours, by the name under which the launcher was called, and for its shell. */
  public static String qoa(List<String> arguments) {
    String launcher = System.getProperty("qoa.launcher");
    List<String> words =
        Stream.concat(Stream.of(launcher == null ? "qoa" : launcher), arguments.stream()).toList();
    boolean cmd =
        launcher == null
            ? System.getProperty("os.name").startsWith("Windows")
            : launcher.toLowerCase(Locale.ROOT).endsWith(".bat");
    return cmd
        ? words.stream().map(Shell::quoteForCmd).collect(Collectors.joining(" "))
        : line(words);
  }

  /**
   * For the prompt of cmd.exe. It expands %NAME% even inside quotes, so each % stands outside them,
   * after a caret.
   */
  private static String quoteForCmd(String word) {
    if (word.matches("[\\w+:./\\\\-]+|--[\\w+=:,./\\\\-]+")) {
      return word;
    }
    if (word.isEmpty()) {
      return "\"\"";
    }
    return Arrays.stream(word.split("%", -1))
        .map(part -> part.isEmpty() ? "" : inDoubleQuotes(part))
        .collect(Collectors.joining("^%"));
  }

  /**
   * A quote is doubled, since cmd.exe would take \" for the end of the quoted text. Backslashes
   * before a quote are doubled for the program, which takes them for escapes only there.
   */
  private static String inDoubleQuotes(String text) {
    return '"' + text.replaceAll("(\\\\+)(?=\"|\\z)", "$1$1").replace("\"", "\"\"") + '"';
  }
}
