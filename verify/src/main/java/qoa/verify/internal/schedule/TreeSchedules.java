package qoa.verify.internal.schedule;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import qoa.exact.Exact;
import qoa.exact.MinDeadline;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.heuristic.WaitingAssignment;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.Tree;
import qoa.verify.check.CertificateChecker;
import qoa.verify.check.Checker;

/**
 * The waiting times that a tree is given when it comes with none. Under the one-hop rule
 * Waiting-Assignment finds the best. Under protocol interference that takes a search, which may end
 * unproved.
 */
public final class TreeSchedules {
  public static final String PROVED = "its tree's schedule is proved optimal";
  public static final String UNPROVED = "its tree's schedule is not proved optimal: another may ";

  /**
   * A schedule that keeps every parent of its tree.
   *
   * @param remarks whether it is proved the best, where that does not go without saying
   */
  public record Scheduled(Schedule schedule, List<String> remarks) {}

  private TreeSchedules() {}

  /** Whether a row's reason tells of a search for a tree's slots. */
  public static boolean wereSearched(String reason) {
    return reason.contains(PROVED) || reason.contains(UNPROVED);
  }

  /** A row's reason, less what it says of the bound on its tree. */
  public static String withoutClaim(String reason) {
    return Arrays.stream(reason.split("; ", -1))
        .filter(part -> !wereSearched(part))
        .collect(Collectors.joining("; "));
  }

  /** A schedule with the most QoA that the tree allows at a deadline. */
  public static Scheduled atDeadline(Network network, Tree tree, int deadline, Settings settings) {
    if (!network.interference().isProtocol()) {
      return new Scheduled(WaitingAssignment.schedule(network, tree, deadline), List.of());
    }
    Network narrow = network.restrictedTo(tree);
    Result best = new Exact().solve(narrow, deadline, quiet(settings));
    long bound = checkedBound(narrow, deadline, best);
    boolean proved = bound == Checker.check(narrow, deadline, best.schedule()).qoa();
    return new Scheduled(
        on(tree, best.schedule()), List.of(proved ? PROVED : UNPROVED + "reach a QoA of " + bound));
  }

  /** A schedule that collects every source in the tree, in the fewest slots. */
  public static Scheduled quickest(Network network, Tree tree, Settings settings) {
    if (!network.interference().isProtocol()) {
      WaitingAssignment assignment = new WaitingAssignment(network, tree);
      return new Scheduled(assignment.schedule(assignment.fullDeadline()), List.of());
    }
    Network narrow = network.restrictedTo(tree);
    MinDeadline best = MinDeadline.solve(narrow, quiet(settings));
    int least = best.lowerBound();
    boolean proved =
        least == best.deadline()
            && (least == 0
                || checkedBound(narrow, least - 1, best.refutation()) < narrow.reachableWeight());
    return new Scheduled(
        on(tree, best.schedule()),
        List.of(proved ? PROVED : UNPROVED + "take only " + least + " slots"));
  }

  private static long checkedBound(Network network, int deadline, Result result) {
    return result.proof() == Proof.CERTIFICATE
        ? CertificateChecker.bound(network, deadline, result.certificate().orElseThrow())
        : result.bound();
  }

  /** Bounds on one tree are none on the network, so no listener is shown them. */
  private static Settings quiet(Settings settings) {
    return settings.withProgress(unused -> {});
  }

  private static Schedule on(Tree tree, Schedule schedule) {
    return new Schedule(
        tree.parents(),
        schedule.waitingTimes(),
        IntStream.range(0, schedule.size()).map(schedule::channel).toArray());
  }
}
