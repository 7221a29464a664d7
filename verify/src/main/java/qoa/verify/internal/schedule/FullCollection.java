package qoa.verify.internal.schedule;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.Role;
import qoa.instances.Schedule;
import qoa.instances.ScheduleRow;
import qoa.instances.Tree;
import qoa.instances.internal.Schedules;
import qoa.instances.internal.rules.Rules;
import qoa.instances.internal.rules.Shortcut;
import qoa.verify.check.Checker;
import qoa.verify.check.Verdict;

/**
 * Judges a schedule that must collect every reachable source. Its latency runs from the first slot
 * in which a source's data is sent to the last, so a relay with nothing to carry costs nothing.
 * Under a rule that lets no schedule be shifted, it runs from slot 0.
 */
public final class FullCollection {
  private FullCollection() {}

  /** The tree is scheduled in the fewest slots. */
  public static Judgement of(Network network, Tree tree, Settings settings) {
    TreeSchedules.Scheduled best = TreeSchedules.quickest(network, tree, settings);
    return of(network, best.schedule()).with(best.remarks());
  }

  /** The waiting times are kept. */
  public static Judgement of(Network network, Schedule schedule) {
    return of(network, rowsOf(network, schedule), channelsOf(network, schedule));
  }

  static Map<String, Integer> channelsOf(Network network, Schedule schedule) {
    return IntStream.range(0, Math.min(network.size(), schedule.size()))
        .filter(node -> schedule.channel(node) != 0)
        .boxed()
        .collect(Collectors.toMap(network::id, schedule::channel));
  }

  /** A number that is no node's gets a name that is no node's either. */
  static List<ScheduleRow> rowsOf(Network network, Schedule schedule) {
    IntFunction<String> id =
        node -> node >= 0 && node < network.size() ? network.id(node) : "number\t" + node;
    return IntStream.range(0, schedule.size())
        .mapToObj(
            node ->
                new ScheduleRow(
                    id.apply(node),
                    schedule.parent(node) == Schedule.NONE ? "" : id.apply(schedule.parent(node)),
                    schedule.participates(node)
                        ? OptionalInt.of(schedule.waitingTime(node))
                        : OptionalInt.empty()))
        .toList();
  }

  /** With no deadline to meet, the waiting time that a row gives a sink means nothing. */
  static Judgement of(Network network, List<ScheduleRow> given, Map<String, Integer> channels) {
    List<ScheduleRow> rows =
        given.stream()
            .map(
                row ->
                    isSink(network, row)
                        ? new ScheduleRow(row.node(), row.parent(), OptionalInt.empty())
                        : row)
            .toList();
    Verdict whole = Checker.check(network, end(rows), rows, channels);
    List<String> leftOut = whole.valid() ? leftOut(network, whole.schedule()) : List.of();
    if (!whole.valid() || !leftOut.isEmpty()) {
      return new Judgement(end(rows), whole, leftOut, List.of());
    }
    Schedule carriers = Schedules.withoutIdleRelays(network, whole.schedule());
    List<ScheduleRow> needed =
        rows.stream().filter(row -> carriers.participates(network.node(row.node()))).toList();
    boolean shifts = Rules.allow(network, Shortcut.TIME_SHIFT);
    int first = shifts ? slots(needed).min().orElse(0) : 0;
    int latency = end(needed) - first;
    Schedule fromZero =
        Checker.check(network, end(needed), needed, channels).schedule().shifted(-first);
    Verdict verdict = Checker.check(network, latency, fromZero);
    return new Judgement(
        latency,
        verdict,
        verdict.valid() ? leftOut(network, verdict.schedule()) : List.of(),
        shifts && slots(rows).min().orElse(0) == 1
            ? List.of("its slots seem to be counted from 1, and were taken so")
            : List.of());
  }

  static boolean isSink(Network network, ScheduleRow row) {
    int node = network.node(row.node());
    return node >= 0 && network.role(node) == Role.SINK;
  }

  static IntStream slots(List<ScheduleRow> rows) {
    return rows.stream().flatMapToInt(row -> row.waitingTime().stream());
  }

  /** The slot after the last that is used. */
  static int end(List<ScheduleRow> rows) {
    return Math.min(Integer.MAX_VALUE - 1, Math.max(-1, slots(rows).max().orElse(-1))) + 1;
  }

  private static List<String> leftOut(Network network, Schedule valid) {
    return IntStream.range(0, network.size())
        .filter(
            node ->
                network.isSource(node)
                    && network.hops(node) != Network.UNREACHABLE
                    && !valid.participates(node))
        .mapToObj(network::id)
        .toList();
  }
}
