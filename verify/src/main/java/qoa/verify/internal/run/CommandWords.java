package qoa.verify.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import qoa.instances.InputException;

/** Splits a command at the spaces outside quotes, as no shell will. */
public final class CommandWords {
  private static final Pattern PIECE =
      Pattern.compile("\"([^\"]*)\"|'([^']*)'|([^\\s\"']+)|(\\s+)|.");

  private CommandWords() {}

  /** Whether a command with no quotes redirects or pipes. */
  public static boolean needsShell(String command) {
    return command.matches("[^\"']*\\s(>|<|\\||&&)\\s.*");
  }

  public static List<String> split(String command) {
    List<String> words = new ArrayList<>();
    boolean inWord = false;
    for (Matcher piece = PIECE.matcher(command); piece.find(); inWord = piece.group(4) == null) {
      if (piece.group(4) == null) {
        String text =
            Stream.of(1, 2, 3)
                .map(piece::group)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(
                    () ->
                        new InputException(
                            "a quote is never closed in " + InputException.quote(command)));
        words.add(inWord ? words.remove(words.size() - 1) + text : text);
      }
    }
    return List.copyOf(words);
  }
}
