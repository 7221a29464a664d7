package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Every command line that the release took is still taken. */
@Tag("system")
@Tag("promises")
class ReleasedOptionsTest extends CommandTest {
  private final List<String> broken = new ArrayList<>();

  @Test
  void everyCommandTakesAllThatItTookAndNeedsNoMore() throws Exception {
    CommandLine released = Release.commandLine();
    assertThat(released.getSubcommands()).hasSize(Release.isFirst() ? 15 : 16);
    compare(released.getCommandSpec(), Main.commandLine("").getCommandSpec());
    assertThat(broken).isEmpty();
  }

  private void compare(CommandSpec old, CommandSpec now) {
    String command = old.qualifiedName();
    if (now == null) {
      broken.add(command + " is gone");
      return;
    }
    old.optionsMap()
        .forEach(
            (name, option) -> compare(command + " " + name, option, now.optionsMap().get(name)));
    for (int index = 0; index < old.positionalParameters().size(); index++) {
      ArgSpec parameter = old.positionalParameters().get(index);
      compare(
          command + " " + parameter.paramLabel(),
          parameter,
          index < now.positionalParameters().size() ? now.positionalParameters().get(index) : null);
    }
    for (ArgSpec needed : now.requiredArgs()) {
      if (old.requiredArgs().stream().noneMatch(before -> isSame(before, needed))) {
        broken.add(command + " now needs " + needed);
      }
    }
    old.subcommands()
        .forEach(
            (name, sub) -> {
              CommandLine kept = now.subcommands().get(name);
              compare(sub.getCommandSpec(), kept == null ? null : kept.getCommandSpec());
            });
  }

  private static boolean isSame(ArgSpec old, ArgSpec now) {
    return old instanceof OptionSpec option
        ? now instanceof OptionSpec other && List.of(other.names()).contains(option.longestName())
        : now.isPositional()
            && old.command().positionalParameters().indexOf(old)
                == now.command().positionalParameters().indexOf(now);
  }

  private void compare(String name, ArgSpec old, ArgSpec now) {
    if (now == null) {
      broken.add(name + " is gone");
      return;
    }
    if (now.arity().min() > old.arity().min()
        || now.arity().max() < old.arity().max()
        || (old.isMultiValue() && !now.isMultiValue())
        || (!old.splitRegex().isEmpty() && !old.splitRegex().equals(now.splitRegex()))) {
      broken.add(name + " takes another number of values");
    }
    for (String value : samples(old.auxiliaryTypes()[0])) {
      if (!reads(now, value)) {
        broken.add(name + " no longer takes " + value);
      }
    }
  }

  /** Each constant of an enum, and numbers that a narrower type would refuse. */
  private static List<String> samples(Class<?> type) {
    List<String> values = new ArrayList<>();
    if (type.isEnum()) {
      for (Object constant : type.getEnumConstants()) {
        values.addAll(
            List.of(constant.toString(), ((Enum<?>) constant).name().toLowerCase(Locale.ROOT)));
      }
    } else if (type == double.class || type == Double.class) {
      values.add("0.5");
    } else if (type == long.class || type == Long.class) {
      values.add("9000000000");
    } else if (type == int.class || type == Integer.class) {
      values.add("3");
    }
    return values;
  }

  private static boolean reads(ArgSpec argument, String value) {
    String command = argument.command().name();
    String word =
        argument instanceof OptionSpec option ? option.longestName() + "=" + value : value;
    try {
      Main.commandLine(command).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(command, word);
      return true;
    } catch (CommandLine.ParameterException refusal) {
      // Required arguments are missed only after those given have been read.
      return refusal instanceof CommandLine.MissingParameterException;
    }
  }

  /** Names that are looked up after parsing, and so are not in the options' types. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve @net.json --deadline 2 --algorithm exact,cpsat,choco,exhaustive,guided,git,fast-init-tree,approx-1,approx-2,approx-1h,approx-2h",
        "generate --out @% uniform,clustered,grid,chain,complete,hypercube,small-world,planted,paper-small,paper-default",
        "generate grid --out @% --sink top,centre,corner,random",
        "generate chain --nodes 5 --solve --out @% --deadlines binding,2..3",
        "solve @net.json --objective latency --interference protocol --algorithm exact,shortest-path-greedy",
        "generate --dimension 3 --out @% butterfly,cube-connected-cycles,de-bruijn,shuffle-exchange",
        "info @net.json --interference one-hop,protocol",
        "help solve,compare"
      })
  void everyNameIsStillKnown(String line) throws IOException {
    write("net.json", TRIANGLE);
    int last = line.lastIndexOf(' ');
    for (String name : line.substring(last + 1).split(",", -1)) {
      qoa(line.substring(0, last).replace("%", name), name).exits(0);
    }
  }
}
