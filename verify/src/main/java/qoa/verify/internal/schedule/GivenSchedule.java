package qoa.verify.internal.schedule;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.ScheduleRow;
import qoa.instances.Tree;
import qoa.instances.format.ReadOptions;
import qoa.instances.format.ScheduleFiles;
import qoa.instances.format.TableWriter;
import qoa.verify.check.Checker;
import qoa.verify.check.Verdict;

/** A user's file that holds a schedule, or only a tree, which is then scheduled optimally. */
public final class GivenSchedule {
  private final Network network;
  private final @Nullable Tree tree;
  private final List<ScheduleRow> rows;

  private GivenSchedule(Network network, @Nullable Tree tree, List<ScheduleRow> rows) {
    this.network = network;
    this.tree = tree;
    this.rows = rows;
  }

  /**
   * Reads {@code node,parent,wait} or {@code node,parent}, by the network's ids. A pipe can be read
   * only once, so it must hold the first.
   */
  public static GivenSchedule read(Path file, Network network, ReadOptions options) {
    return !Files.isRegularFile(file) || ScheduleFiles.hasWaitingTimes(file, options)
        ? new GivenSchedule(network, null, ScheduleFiles.read(file, network, options))
        : new GivenSchedule(network, ScheduleFiles.readTree(file, network, options), List.of());
  }

  /** Reads the answer to {@link NumberedLinks}. */
  public static GivenSchedule readNumbers(Path file, Network network, Consumer<String> notices) {
    NumberedRows read = NumberedRows.read(file, network, notices);
    return new GivenSchedule(network, read.tree().orElse(null), read.rows());
  }

  /** A Java algorithm's schedule, which may have numbers that are no node's. */
  public static GivenSchedule of(Network network, Schedule schedule) {
    return new GivenSchedule(network, null, FullCollection.rowsOf(network, schedule));
  }

  /** What was given in numbers, as a file that has the network's ids. */
  public String byIds() {
    return rows.stream()
        .map(
            row ->
                isTree()
                    ? List.of(row.node(), row.parent())
                    : List.of(
                        row.node(),
                        row.parent(),
                        row.waitingTime().isPresent() ? row.waitingTime().getAsInt() : ""))
        .map(TableWriter::line)
        .collect(Collectors.joining("", isTree() ? "node,parent\n" : "node,parent,wait\n", ""));
  }

  public boolean isTree() {
    return tree != null;
  }

  /** The deadline that the file states, as the waiting time of a sink. */
  public OptionalInt statedDeadline() {
    return FullCollection.slots(
            rows.stream().filter(row -> FullCollection.isSink(network, row)).toList())
        .max();
  }

  /** The least deadline that it fits, as it stands; for a tree, with all of its sources. */
  public int shownDeadline() {
    return tree != null
        ? forLatency().deadline()
        : Math.max(statedDeadline().orElse(0), FullCollection.end(sensorRows()));
  }

  private List<ScheduleRow> sensorRows() {
    return rows.stream().filter(row -> !FullCollection.isSink(network, row)).toList();
  }

  public Judgement at(int deadline) {
    Verdict verdict =
        tree == null
            ? Checker.check(network, deadline, rows)
            : Checker.check(network, deadline, TreeSchedules.atDeadline(network, tree, deadline));
    return new Judgement(
        deadline, verdict, List.of(), verdict.valid() ? List.of() : likelyCause(deadline));
  }

  public Judgement forLatency() {
    return tree == null ? FullCollection.of(network, rows) : FullCollection.of(network, tree);
  }

  /** A cause is named only if the schedule is valid once that is mended. */
  private List<String> likelyCause(int deadline) {
    List<ScheduleRow> sensors = sensorRows();
    if (FullCollection.slots(sensors).min().orElse(0) > 0
        && fitsOneSlotEarlier(deadline, sensors)) {
      return List.of("its slots seem to be counted from 1; count them from 0 to D - 1");
    }
    if (statedDeadline().orElse(0) > deadline
        && Checker.check(network, shownDeadline(), rows).valid()) {
      return List.of("it seems to be made for the deadline " + shownDeadline());
    }
    return List.of();
  }

  private boolean fitsOneSlotEarlier(int deadline, List<ScheduleRow> sensors) {
    List<ScheduleRow> changed =
        sensors.stream()
            .map(
                row ->
                    new ScheduleRow(
                        row.node(),
                        row.parent(),
                        row.waitingTime().stream().map(slot -> slot - 1).findFirst()))
            .toList();
    return Checker.check(network, deadline, changed).valid();
  }
}
