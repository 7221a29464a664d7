package qoa.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Extension;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.format.ReadOptions;
import qoa.verify.internal.experiment.CasesFolder.Out;
import qoa.verify.internal.run.ChildProcess;
import qoa.verify.internal.run.RunClock;
import qoa.verify.internal.schedule.GivenSchedule;
import qoa.verify.internal.schedule.Judgement;

/** A user's algorithm that runs outside this JVM, and answers with a file. */
abstract class FileAlgorithm implements Algorithm {
  private final String name;

  /** The columns of its files that the user says are not slots. */
  final List<String> notSlots;

  FileAlgorithm(String name, List<String> notSlots) {
    this.name = name;
    this.notSlots = List.copyOf(notSlots);
  }

  @Override
  public final String name() {
    return name;
  }

  /**
   * The files that it is given hold every rule or are refused, and the checker holds it to them.
   */
  @Override
  public final boolean supports(Extension extension) {
    return true;
  }

  /**
   * A result has no place for notices, so a caller that bypasses {@link Answer} gets them logged.
   */
  @Override
  public final Result solve(Network network, int deadline, Settings settings) {
    return Result.of(
        judge(
                network,
                deadline,
                settings,
                new RunClock(settings),
                notice ->
                    System.getLogger("qoa").log(System.Logger.Level.WARNING, name + ": " + notice))
            .verdict()
            .schedule());
  }

  /**
   * Its answer, which the checker has accepted. With {@link Row#NO_DEADLINE} it is judged by
   * latency.
   *
   * @param notices is told of its output, unless there is a {@link Failure} to hold that
   */
  abstract Judgement judge(
      Network network, int deadline, Settings settings, RunClock clock, Consumer<String> notices);

  /** Judges a file, which messages call {@code shown}. */
  final Judgement read(
      Out out,
      String shown,
      Network network,
      int deadline,
      Settings settings,
      Consumer<String> listener) {
    Set<String> notices = new LinkedHashSet<>();
    UnaryOperator<String> renamed = text -> text.replace(out.path().toString(), shown);
    Consumer<String> noting = notice -> notices.add(renamed.apply(notice));
    GivenSchedule given;
    Judgement judged;
    try {
      given =
          out.numbered()
              ? GivenSchedule.readNumbers(out.path(), network, notSlots, noting)
              : GivenSchedule.read(
                  out.path(),
                  network,
                  ReadOptions.defaults().withNotSlots(notSlots).withNotices(noting));
      judged = Objective.at(deadline).judge(given.within(settings), deadline);
    } catch (InputException e) {
      throw kept(new Failure(Status.INVALID, renamed.apply(e.getMessage())).with(notices), out);
    }
    notices.addAll(judged.remarks());
    if (!judged.accepted()) {
      Failure failure = Failure.invalid(judged.faults());
      throw kept(
          (out.numbered()
                  ? failure
                      .with(numbers(network, judged))
                      .keeping(Failure.OUTPUT, given.byIds().getBytes(UTF_8))
                  : failure)
              .with(notices),
          out);
    }
    if (given.statedDeadline().orElse(deadline) < deadline) {
      notices.add("its sink waits for less than the deadline, as if it were made for another");
    }
    if (knowsOneSink(network, judged.verdict().schedule())) {
      notices.add("it uses only one of several sinks, as if it did not know of the others");
    }
    notices.forEach(listener);
    return judged;
  }

  private static boolean knowsOneSink(Network network, Schedule schedule) {
    return Arrays.stream(network.sinks())
                .filter(
                    sink ->
                        Arrays.stream(network.neighbours(sink))
                            .anyMatch(other -> !network.isSink(other)))
                .count()
            > 1
        && Arrays.stream(schedule.parents())
                .filter(parent -> parent != Schedule.NONE && network.isSink(parent))
                .distinct()
                .count()
            == 1;
  }

  /** The checker speaks of ids, which the reader of a link list never saw. */
  private static List<String> numbers(Network network, Judgement judged) {
    List<String> ids =
        judged.leftOut().isEmpty()
            ? judged.verdict().violations().get(0).nodes()
            : judged.leftOut().subList(0, 1);
    return List.of(
        ids.stream()
            .limit(3)
            .map(id -> InputException.quote(id) + " is node " + (network.node(id) + 1))
            .collect(Collectors.joining(", ", "in the link list, ", "")));
  }

  /** The same failure with the file as it was written, if it can be had. */
  static Failure kept(Failure failure, Out out) {
    try {
      return Files.isRegularFile(out.path()) && Files.size(out.path()) <= ChildProcess.MAX_OUTPUT
          ? failure.keeping(
              out.numbered() ? "output.txt" : Failure.OUTPUT, Files.readAllBytes(out.path()))
          : failure;
    } catch (IOException unreadable) {
      return failure;
    }
  }
}
