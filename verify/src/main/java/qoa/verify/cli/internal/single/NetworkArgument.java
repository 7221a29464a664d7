package qoa.verify.cli.internal.single;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.format.Table;
import qoa.instances.format.internal.text.ScheduleTable;
import qoa.instances.generate.BuiltInSet;
import qoa.verify.cli.internal.console.Action;
import qoa.verify.cli.internal.options.InputOptions;
import qoa.verify.cli.internal.options.NotSlotsOption;
import qoa.verify.cli.internal.options.SetOption;
import qoa.verify.internal.schedule.GivenSchedule;

/** The first argument of a command: a network's file, or with {@code --set} its name in the set. */
final class NetworkArgument {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "The network; with --set, its name in the set.")
  private Path file;

  @Mixin private final SetOption set = new SetOption();

  /** The file that is read, if there is one. */
  @Nullable Path file() {
    return set.chosen == null ? file : null;
  }

  Network read(Action command, InputOptions input) {
    return set.chosen == null ? command.read(file, input) : member(set.chosen, input);
  }

  /** The same, where a schedule follows it on the command line, and the two may be swapped. */
  Network readBefore(Path schedule, Action command, InputOptions input) {
    try {
      return read(command, input);
    } catch (InputException e) {
      throw isSchedule(file, input) && !isSchedule(schedule, input) ? swapped(schedule) : e;
    }
  }

  /** Reads that schedule, or tree. */
  GivenSchedule schedule(
      Path schedule, Network network, Action command, InputOptions input, NotSlotsOption notSlots) {
    try {
      return GivenSchedule.read(
          schedule, network, input.options(command::tell).withNotSlots(notSlots.columns));
    } catch (InputException e) {
      throw isSchedule(file, input) && Files.exists(schedule) && !isSchedule(schedule, input)
          ? swapped(schedule)
          : e;
    }
  }

  private InputException swapped(Path schedule) {
    return new InputException(
        file, "is a schedule or a tree, and " + schedule + " is not; give the network first");
  }

  private static boolean isSchedule(Path file, InputOptions input) {
    try {
      // A pipe can be read only once.
      if (!Files.isRegularFile(file)) {
        return false;
      }
      Table unused =
          Table.open(file, input.options(notice -> {}), ScheduleTable.NODE, ScheduleTable.PARENT);
      return true;
    } catch (InputException another) {
      return false;
    }
  }

  private Network member(BuiltInSet from, InputOptions input) {
    input.refuseForSet();
    return from.members().stream()
        .filter(member -> member.name().equals(file.toString()))
        .map(input.interference::applyTo)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "the set "
                        + from
                        + " has no network "
                        + InputException.quote(file.toString())
                        + "; its first is "
                        + from.members().get(0).name()))
        .draw()
        .network();
  }
}
