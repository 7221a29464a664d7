package qoa.exact.internal.protocol;

import qoa.exact.internal.base.Background;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.models.ClauseRun;
import qoa.exact.internal.models.ListenerModel;
import qoa.exact.internal.search.Incumbent;
import qoa.heuristic.Countdown;
import qoa.heuristic.Proof;

/**
 * CP-SAT's part under protocol interference: clause learning on the question whether the bound can
 * be reached.
 */
final class ClauseStage {
  /** Some 360,000 clauses. On 1,000 nodes CP-SAT took 2 GB, and moved no bound. */
  private static final long MAX_HEARING_SLOTS = 120_000;

  /** Clause learning does well only where so few sources, by their mean weight, may be left out. */
  private static final int MAX_LEFT_OUT = 3;

  private final SlotGraph graph;
  private final Incumbent incumbent;
  private final boolean fits;

  ClauseStage(SlotGraph graph, Incumbent incumbent) {
    this.graph = graph;
    this.incumbent = incumbent;
    fits = graph.hearingSlots() <= MAX_HEARING_SLOTS;
  }

  boolean isWorthwhile() {
    return fits
        && graph.network.weightWithin(graph.deadline) - incumbent.result().bound()
            <= MAX_LEFT_OUT * graph.unit;
  }

  /**
   * Finds a schedule within one source of the bound, or lowers the bound, unless the time runs out.
   * The native library must be loaded.
   */
  void decide(long seed, Countdown clock) {

    int target = Math.max(incumbent.target(), incumbent.result().bound() + 1 - (int) graph.unit);
    Countdown countdown =
        clock.orWhen(() -> incumbent.result().bound() < target || incumbent.qoa() >= target);
    Background.runWithin(
        countdown,
        () -> {
          ClauseRun run = new ClauseRun(new ListenerModel(graph), target);

          if (!countdown.expired()) {
            run.decide(
                seed,
                countdown,
                incumbent::offer,
                bound -> incumbent.offerBound(bound, Proof.CPSAT));
          }
        },
        () -> {});
  }
}
