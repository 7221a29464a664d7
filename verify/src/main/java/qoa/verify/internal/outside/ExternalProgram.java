package qoa.verify.internal.outside;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import qoa.heuristic.Countdown;
import qoa.heuristic.Settings;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.format.NetworkFiles;
import qoa.verify.Objective;
import qoa.verify.Status;
import qoa.verify.internal.experiment.CasesFolder.Out;
import qoa.verify.internal.files.Folders;
import qoa.verify.internal.rows.Objectives;
import qoa.verify.internal.run.ChildProcess;
import qoa.verify.internal.run.CommandWords;
import qoa.verify.internal.run.Placeholders;
import qoa.verify.internal.run.RunClock;
import qoa.verify.internal.schedule.Judgement;
import qoa.verify.internal.schedule.NumberedLinks;

/** A heuristic in any language, which is started for each run to write a schedule or a tree. */
public final class ExternalProgram extends OutsideAlgorithm {
  private final Placeholders command;

  public ExternalProgram(
      String name,
      String text,
      List<String> notSlots,
      Function<Rejection, RuntimeException> toFailure) {
    super(name, notSlots, toFailure);
    command = new Placeholders(text, this::refusal);
    if (CommandWords.needsShell(text)) {
      throw refusal("runs with no shell, so it cannot redirect or pipe; put that in a script");
    }
  }

  private InputException refusal(String cause) {
    return new InputException("the command of " + InputException.quote(name()) + " " + cause);
  }

  public List<String> words() {
    return command.words();
  }

  public boolean takesSeed() {
    return command.has("seed");
  }

  public void checkFits(Objective objective) {
    if (!objective.hasDeadline() && command.has("deadline")) {
      throw refusal("has {deadline}, but latency has none; leave it out");
    }
  }

  @Override
  public Judgement judge(
      Network network, int deadline, Settings settings, RunClock clock, Consumer<String> notices) {
    checkFits(Objectives.at(deadline));
    try {
      Path folder = Files.createTempDirectory("qoa-");
      try {
        boolean numbered = command.has("links");
        Path given = folder.resolve(numbered ? "links.txt" : "instance.json");
        Out out = new Out(folder.resolve(numbered ? "schedule.txt" : "schedule.csv"), numbered);
        if (numbered) {
          NumberedLinks.write(network, given);
        } else {
          NetworkFiles.write(network, given);
        }
        FileTime written = Files.getLastModifiedTime(given);
        run(
            command.fill(
                Map.of(
                    "instance",
                    given,
                    "links",
                    given,
                    "deadline",
                    deadline,
                    "seed",
                    settings.seed(),
                    "out",
                    out.path())),
            out,
            Countdown.start(settings),
            clock);
        if (!Files.isRegularFile(out.path())) {
          boolean swapped =
              Files.exists(given) && !Files.getLastModifiedTime(given).equals(written);
          throw new Rejection(
              Status.INVALID,
              "it wrote no file to {out}"
                  + (swapped
                      ? ", but wrote over the network; the two files may be swapped in its command"
                      : ""));
        }
        return read(out, "{out}", network, deadline, clock.rest(settings), notices);
      } finally {
        Folders.delete(folder);
      }
    } catch (IOException e) {
      throw InputException.cannot("write", Path.of(System.getProperty("java.io.tmpdir")), e);
    }
  }

  static Rejection rejection(ChildProcess.Failed failed) {
    Status status =
        switch (failed.way()) {
          case CRASHED -> Status.CRASHED;
          case TIMEOUT -> Status.TIMEOUT;
          case ENDLESS_OUTPUT -> Status.ENDLESS_OUTPUT;
        };
    List<String> lines = failed.output().lines().toList();
    return new Rejection(
        status,
        String.valueOf(failed.getMessage()),
        lines.stream().skip(Math.max(0, lines.size() - Rejection.MAX_DETAILS)));
  }

  private static void run(List<String> words, Out out, Countdown countdown, RunClock clock) {
    try {
      ChildProcess.run(words, out.path(), countdown, clock);
    } catch (ChildProcess.Failed failed) {
      Rejection rejection = rejection(failed);
      boolean readIt =
          Files.notExists(out.path())
              && failed
                  .output()
                  .lines()
                  .anyMatch(
                      line ->
                          line.contains(out.path().toString())
                              && line.matches(
                                  "(?i).*(no such file|not found|cannot open|unable to (open|find)).*"));
      throw kept(
          readIt
              ? rejection.with(
                  List.of("it tried to read {out}, so the two files may be swapped in its command"))
              : rejection,
          out);
    }
  }
}
