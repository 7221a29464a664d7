package qoa.exact.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import qoa.exact.internal.base.Budget;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Network;

/** What each stage of one search spends and gains, for {@link Settings#log}. */
public final class SearchLog {
  private static final class Tally {
    private int steps;
    private double work;
    private double seconds;
    private int schedules;
    private int bounds;
  }

  private final @Nullable Consumer<String> out;
  private final String subject;
  private final Budget budget;
  private final long start = System.nanoTime();
  private final Map<String, Tally> tallies = new LinkedHashMap<>();

  public SearchLog(Network network, int deadline, Settings settings, Budget budget) {
    this.budget = budget;
    out = settings.log().orElse(null);
    subject = out == null ? "" : network.name() + " D=" + deadline + " " + network.interference();
  }

  synchronized void found(String stage, boolean schedule, int qoa, Result result) {
    if (out != null) {
      tally(stage).schedules += schedule ? 1 : 0;
      tally(stage).bounds += schedule ? 0 : 1;
      print(
          "%8.3f s %8.3f work  qoa %d  bound %d  %s by %s",
          (double) (System.nanoTime() - start) / 1e9,
          budget.spentByAll(),
          qoa,
          result.bound(),
          schedule ? "schedule" : "bound (" + result.proof() + ")",
          stage);
    }
  }

  public synchronized void stepped(String stage) {
    tally(stage).steps++;
  }

  public synchronized void spent(String stage, double work, double seconds) {
    tally(stage).work += work;
    tally(stage).seconds += seconds;
  }

  /** Gives a line for each stage that ran. */
  public synchronized void summarise() {
    tallies.forEach(
        (stage, its) -> {
          if (out != null && its.steps > 0) {
            print(
                "%8.3f s %8.3f work  in %s: %d step(s), %d schedule(s), %d bound(s)",
                its.seconds, its.work, stage, its.steps, its.schedules, its.bounds);
          }
        });
  }

  private Tally tally(String stage) {
    return tallies.computeIfAbsent(stage, unused -> new Tally());
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void print(String format, Object... values) {
    requireNonNull(out).accept(subject + ": " + String.format(Locale.ROOT, format, values));
  }
}
