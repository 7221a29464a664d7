package qoa.verify.cli;

import java.util.List;
import java.util.stream.Collectors;

/** Writes commands that a POSIX shell reads back word for word. */
final class Shell {
  private Shell() {}

  static String line(List<String> words) {
    return words.stream().map(Shell::quote).collect(Collectors.joining(" "));
  }

  private static String quote(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** A command of ours, by the name under which the launcher was called. */
  static String qoa(List<String> arguments) {
    return quote(System.getProperty("qoa.launcher", "qoa")) + " " + line(arguments);
  }
}
