package qoa.verify.internal.run;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qoa.instances.InputException;

/**
 * The places in a program's command that are filled in for each run. Other braces may belong to the
 * command, as in {@code awk '{print}'}, so a name is refused only where it can hardly be code.
 */
public final class Placeholders {
  private static final Pattern NAME = Pattern.compile("(?<!\\$)\\{([A-Za-z_][\\w-]*)}");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"|'[^']*'");
  private static final Pattern BEFORE_CODE = Pattern.compile("(.*/)?([gmn]?awk|jq)|-[ce]|--eval");
  private static final Pattern LIKE_INSTANCE =
      Pattern.compile("(?i)in|input|infile|input[_-]file|file|net|network|graph|json|instance");
  private static final List<String> KNOWN = List.of("instance", "links", "deadline", "seed", "out");

  private final List<String> words;
  private final Set<String> used;

  /** Refuses a command that cannot work, with a message that follows "the command of NAME". */
  public Placeholders(String command, Function<String, InputException> refusal) {
    words = CommandWords.split(command);
    used = new HashSet<>(names(command));
    List<String> bare = bareNames(command);
    boolean hasNetwork = command.contains("{instance}") || used.contains("links");
    Stream.concat(
            bare.stream().filter(name -> !KNOWN.contains(name)),
            names(command).stream()
                .filter(name -> !hasNetwork && LIKE_INSTANCE.matcher(name).matches()))
        .findFirst()
        .ifPresent(
            name -> {
              throw refusal.apply(
                  "has the unknown placeholder {"
                      + name
                      + "}"
                      + meant(name)
                      + "; there are {instance}, {links}, {deadline}, {seed} and {out}, and other braces go inside quotes");
            });
    if (command.contains("{instance}")) {
      if (bare.contains("links")) {
        throw refusal.apply(
            "has both {instance} and {links}; give one, since the answer to the first has ids and that to the second has numbers");
      }
      used.remove("links");
    }
    used.retainAll(KNOWN);
    // A shell's ${out} has always been filled in too.
    KNOWN.stream()
        .filter(name -> !name.equals("links") && command.contains("{" + name + "}"))
        .forEach(used::add);
    if (!used.contains("out")) {
      throw refusal.apply("needs {out}, the file to which it writes its schedule");
    }
  }

  private static List<String> names(String text) {
    return NAME.matcher(text).results().map(found -> found.group(1)).toList();
  }

  /** The names in braces that are neither in quotes nor the code of an interpreter. */
  private static List<String> bareNames(String command) {
    List<String> bare = CommandWords.split(QUOTED.matcher(command).replaceAll("_"));
    return IntStream.range(0, bare.size())
        .filter(index -> index == 0 || !BEFORE_CODE.matcher(bare.get(index - 1)).matches())
        .mapToObj(bare::get)
        .flatMap(word -> names(word).stream())
        .toList();
  }

  private static String meant(String name) {
    String known =
        LIKE_INSTANCE.matcher(name).matches()
            ? "instance"
            : name.matches("(?i)out.*|schedule|result")
                ? "out"
                : name.matches("(?i)d|deadline") ? "deadline" : "";
    return known.isEmpty() ? "" : " (perhaps {" + known + "})";
  }

  public List<String> words() {
    return words;
  }

  public boolean has(String name) {
    return used.contains(name);
  }

  /** The command's words, with a value for each placeholder that it has. */
  public List<String> fill(Map<String, Object> values) {
    Pattern places = Pattern.compile("\\{(" + String.join("|", used) + ")}");
    return words.stream()
        .map(
            word ->
                places
                    .matcher(word)
                    .replaceAll(
                        found ->
                            Matcher.quoteReplacement(String.valueOf(values.get(found.group(1))))))
        .toList();
  }
}
