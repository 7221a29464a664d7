package qoa.verify.internal.outside;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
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
import qoa.verify.Row;
import qoa.verify.Status;
import qoa.verify.internal.experiment.CasesFolder.Out;
import qoa.verify.internal.rows.Objectives;
import qoa.verify.internal.run.ChildProcess;
import qoa.verify.internal.run.RunClock;
import qoa.verify.internal.schedule.GivenSchedule;
import qoa.verify.internal.schedule.Judgement;

/** A user's algorithm that runs outside this JVM. */
public abstract class OutsideAlgorithm implements Algorithm {
  private final String name;
  private final Function<Rejection, RuntimeException> toFailure;

  /** The columns of its files that the user says are not slots. */
  public final List<String> notSlots;

  /** Takes what a user who calls {@link #solve} gets in place of a rejection. */
  OutsideAlgorithm(
      String name, List<String> notSlots, Function<Rejection, RuntimeException> toFailure) {
    this.toFailure = toFailure;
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

  /** A result has no place for notices, so a caller that bypasses {@code Qoa} gets them logged. */
  @Override
  public final Result solve(Network network, int deadline, Settings settings) {
    try {
      return Result.of(
          judge(
                  network,
                  deadline,
                  settings,
                  new RunClock(settings),
                  notice ->
                      System.getLogger("qoa")
                          .log(System.Logger.Level.WARNING, name + ": " + notice))
              .verdict()
              .schedule());
    } catch (Rejection rejection) {
      throw toFailure.apply(rejection);
    }
  }

  /**
   * Its answer, which the checker has accepted. With {@link Row#NO_DEADLINE} it is judged by
   * latency.
   *
   * @param notices is told of its output, unless there is a {@link Rejection} to hold that
   */
  public abstract Judgement judge(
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
    try {
      GivenSchedule given =
          out.numbered()
              ? GivenSchedule.readNumbers(out.path(), network, notSlots, noting)
              : GivenSchedule.read(
                  out.path(),
                  network,
                  ReadOptions.defaults().withNotSlots(notSlots).withNotices(noting));
      return accept(given, out.numbered(), network, deadline, settings, notices, listener);
    } catch (InputException e) {
      throw kept(new Rejection(Status.INVALID, renamed.apply(e.getMessage())).with(notices), out);
    } catch (Rejection rejection) {
      throw kept(rejection, out);
    }
  }

  /**
   * Judges an answer, which may have come in numbers, and of which there may be notices already.
   */
  static Judgement accept(
      GivenSchedule given,
      boolean numbered,
      Network network,
      int deadline,
      Settings settings,
      Set<String> notices,
      Consumer<String> listener) {
    Judgement judged = Objectives.judge(given.within(settings), deadline);
    notices.addAll(judged.remarks());
    if (!judged.accepted()) {
      throw Rejection.invalid(judged.faults())
          .with(numbered ? numbers(network, judged) : List.of())
          .with(notices)
          .keeping(Rejection.OUTPUT, given.byIds().getBytes(UTF_8));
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

  /** The same rejection with the file as it was written, if it can be had. */
  static Rejection kept(Rejection rejection, Out out) {
    try {
      return Files.isRegularFile(out.path()) && Files.size(out.path()) <= ChildProcess.MAX_OUTPUT
          ? rejection.keeping(
              out.numbered() ? "output.txt" : Rejection.OUTPUT, Files.readAllBytes(out.path()))
          : rejection;
    } catch (IOException unreadable) {
      return rejection;
    }
  }
}
