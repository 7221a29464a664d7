package qoa.verify;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Countdown;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.heuristic.WaitingAssignment;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.format.NetworkFiles;
import qoa.instances.format.ReadOptions;
import qoa.instances.format.ScheduleFiles;
import qoa.verify.check.Checker;
import qoa.verify.check.Verdict;
import qoa.verify.internal.files.Folders;
import qoa.verify.internal.run.ChildProcess;
import qoa.verify.internal.run.CommandWords;

/** A heuristic in any language, which reads our JSON and writes a schedule or a tree as CSV. */
final class ExternalProgram implements Algorithm {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(instance|deadline|seed|out)}");

  private final String name;
  private final List<String> words;

  ExternalProgram(String name, String command) {
    this.name = name;
    words = CommandWords.split(command);
    if (!command.contains("{out}")) {
      throw new InputException(
          "the command of "
              + InputException.quote(name)
              + " needs {out}, the file to which it writes its schedule");
    }
    if (command.matches("[^\"']*\\s(>|<|\\||&&)\\s.*")) {
      throw new InputException(
          "the command of "
              + InputException.quote(name)
              + " runs with no shell, so it cannot redirect or pipe; put that in a script");
    }
  }

  @Override
  public String name() {
    return name;
  }

  List<String> words() {
    return words;
  }

  /**
   * A result has no place for notices, so a caller that bypasses {@link Answer} gets them logged.
   */
  @Override
  public Result solve(Network network, int deadline, Settings settings) {
    return solve(
        network,
        deadline,
        settings,
        notice -> System.getLogger("qoa").log(System.Logger.Level.WARNING, name + ": " + notice));
  }

  /** Notices about its output go to the listener, or into the {@link Failure} if there is one. */
  Result solve(Network network, int deadline, Settings settings, Consumer<String> listener) {
    Set<String> notices = new LinkedHashSet<>();
    try {
      Path folder = Files.createTempDirectory("qoa-");
      try {
        Path instance = folder.resolve("instance.json");
        Path out = folder.resolve("schedule.csv");
        NetworkFiles.write(network, instance);
        Map<String, Object> values =
            Map.of("instance", instance, "deadline", deadline, "seed", settings.seed(), "out", out);
        List<String> command =
            words.stream()
                .map(
                    word ->
                        PLACEHOLDER
                            .matcher(word)
                            .replaceAll(
                                found ->
                                    Matcher.quoteReplacement(
                                        String.valueOf(values.get(found.group(1))))))
                .toList();
        run(command, out, Countdown.start(settings));
        ReadOptions options =
            ReadOptions.defaults()
                .withNotices(notice -> notices.add(notice.replace(out.toString(), "{out}")));
        Schedule schedule = read(out, network, deadline, options);
        notices.forEach(listener);
        return Result.of(schedule);
      } catch (Failure failure) {
        throw failure.with(notices);
      } finally {
        Folders.delete(folder);
      }
    } catch (IOException e) {
      throw InputException.cannot("write", Path.of(System.getProperty("java.io.tmpdir")), e);
    }
  }

  private static void run(List<String> command, Path out, Countdown countdown) {
    try {
      ChildProcess.run(command, out, countdown);
    } catch (ChildProcess.Failed failed) {
      Status status =
          switch (failed.way()) {
            case CRASHED -> Status.CRASHED;
            case TIMEOUT -> Status.TIMEOUT;
            case ENDLESS_OUTPUT -> Status.ENDLESS_OUTPUT;
          };
      List<String> lines = failed.output().lines().toList();
      throw new Failure(
          status,
          String.valueOf(failed.getMessage()),
          lines.stream().skip(Math.max(0, lines.size() - Failure.MAX_DETAILS)));
    }
  }

  private static Schedule read(Path out, Network network, int deadline, ReadOptions options) {
    if (!Files.isRegularFile(out)) {
      throw new Failure(Status.INVALID, "it wrote no file to {out}");
    }
    try {
      if (!ScheduleFiles.hasWaitingTimes(out, options)) {
        return WaitingAssignment.schedule(
            network, ScheduleFiles.readTree(out, network, options), deadline);
      }
      Verdict verdict = Checker.check(network, deadline, ScheduleFiles.read(out, network, options));
      if (!verdict.valid()) {
        throw Failure.invalid(verdict);
      }
      return verdict.schedule();
    } catch (InputException e) {
      throw new Failure(Status.INVALID, e.getMessage().replace(out.toString(), "{out}"));
    }
  }
}
