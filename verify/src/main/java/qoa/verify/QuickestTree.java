package qoa.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Countdown;
import qoa.heuristic.PaperAlgorithm;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.Tree;
import qoa.verify.internal.schedule.FullCollection;
import qoa.verify.internal.schedule.GivenSchedule;
import qoa.verify.internal.schedule.Judgement;
import qoa.verify.internal.schedule.TreeSchedules;

/**
 * Lets an algorithm that needs a deadline compete on latency. It is run at deadlines that a
 * bisection chooses from its own results, so it learns nothing of the optimum. Only a tree that
 * reaches every reachable source counts, and none is completed for it. Under protocol interference
 * the slots are the hard part, so an algorithm that knows the rule is scored by its own schedule.
 */
final class QuickestTree {
  /**
   * Under protocol interference all trees share one time limit, and each gets this of what is left.
   */
  private static final double TREE_SHARE = 0.3;

  private final Algorithm algorithm;
  private final Network network;
  private final Settings settings;
  private final Consumer<String> notices;
  private final Countdown scheduling;
  private final Map<Tree, Judgement> scheduled = new HashMap<>();
  private @Nullable Judgement quickest;
  private long nanosScheduling;

  /** The least deadline that is still worth a run. */
  private int low;

  private QuickestTree(
      Algorithm algorithm, Network network, Settings settings, Consumer<String> notices) {
    this.algorithm = algorithm;
    this.network = network;
    this.settings = settings;
    this.notices = notices;
    scheduling = Countdown.start(settings);
    low = network.leastFullDeadline();
  }

  /** The seconds are those of our searches for its trees' schedules under protocol interference. */
  record Outcome(Judgement quickest, double secondsScheduling) {}

  static Outcome of(
      Algorithm algorithm, Network network, Settings settings, Consumer<String> notices) {
    QuickestTree bisection = new QuickestTree(algorithm, network, settings, notices);
    return new Outcome(bisection.search(), bisection.nanosScheduling / 1e9);
  }

  private Judgement search() {
    // With a slot for each node, any tree delivers all of its sources.
    int ample = Math.max(low, network.size() - 1);
    for (int step = 0; quickest == null; step = 2 * step + 1) {
      int deadline = Math.min(ample, low + step);
      Judgement tree = run(deadline);
      if (quickest == null && deadline == ample) {
        throw Failure.invalid(tree.faults())
            .with(List.of("it gave no tree that reaches them all, even at D=" + ample))
            .keeping(
                Failure.OUTPUT,
                GivenSchedule.of(network, tree.verdict().schedule()).byIds().getBytes(UTF_8));
      }
    }
    while (low < quickest.deadline()) {
      run((low + quickest.deadline() - 1) / 2);
    }
    quickest.remarks().forEach(notices);
    if (quickest.remarks().contains(TreeSchedules.PROVED)
        && scheduled.values().stream()
            .anyMatch(tree -> !tree.remarks().contains(TreeSchedules.PROVED))) {
      notices.accept("that of another of its trees is not, and may be quicker");
    }
    return quickest;
  }

  private Judgement run(int deadline) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    Judgement tree = judge(deadline);
    if (tree.accepted() && (quickest == null || tree.deadline() < quickest.deadline())) {
      quickest = tree;
    }
    if (quickest == null || quickest.deadline() > deadline) {
      low = deadline + 1;
    }
    return tree;
  }

  private Judgement judge(int deadline) {
    boolean protocol = network.interference().isProtocol();
    if (protocol && algorithm instanceof PaperAlgorithm) {
      Schedule own = algorithm.solve(network, deadline, settings).schedule();
      long start = System.nanoTime();
      Judgement tree = quickestOf(own);
      nanosScheduling += System.nanoTime() - start;
      return tree;
    }
    Answer answer;
    try {
      answer = Answer.solve(algorithm, network, deadline, settings);
    } catch (Failure failure) {
      throw failure.status() == Status.REFUSED
          ? failure
          : failure.with(List.of("it was run at D=" + deadline));
    }
    if (answer.isCutShort(settings)) {
      notices.accept(Row.CUT_SHORT);
    }
    Schedule schedule = answer.result().schedule();
    if (!protocol) {
      return quickestOf(schedule);
    }
    Judgement own = FullCollection.of(network, schedule);
    // Its empty first slot is no sign of counting from 1.
    return new Judgement(own.deadline(), own.verdict(), own.leftOut(), List.of());
  }

  private Judgement quickestOf(Schedule schedule) {
    return scheduled.computeIfAbsent(
        new Tree(network, schedule.parents()),
        tree ->
            FullCollection.of(
                network,
                tree,
                settings.withTimeLimit(
                    Duration.ofMillis((long) (1000 * TREE_SHARE * scheduling.secondsLeft())))));
  }
}
