package qoa.exact.internal.stages;

import org.jspecify.annotations.Nullable;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.SlotGraph;
import qoa.instances.Schedule;

/** {@link SimulatedAnnealing} from the best schedule, and for other stages from their drafts. */
final class Annealing extends Stage {
  /** Its weight among the stages that look for schedules. */
  private static final double WEIGHT = 0.15;

  /**
   * A run is as long as the last on a draft, and before any so many looks at a link for each node.
   */
  private static final long FIRST_LOOKS_PER_NODE = 20_000;

  /** In a large search, a run takes so many looks for each node. */
  private static final long LOOKS_PER_NODE_WHEN_LARGE = 60_000;

  /** There, a draft or a rounding with less than this share of the best QoA is given up. */
  static final double HOPELESS = 0.995;

  Annealing(Worker worker) {
    super(worker);
  }

  @Override
  double share() {
    return search.root != null && !search.isLarge() ? WEIGHT : 0;
  }

  @Override
  void step(Budget budget) {
    long looks =
        worker.lastAnnealing > 0 ? worker.lastAnnealing : FIRST_LOOKS_PER_NODE * graph.size;
    run(worker, null, looks, budget);
  }

  /** Anneals a draft of a large search if it has a chance, and else the best schedule. */
  static void runLarge(Worker worker, @Nullable Draft draft, Budget budget) {
    run(
        worker,
        draft != null && draft.qoa() >= HOPELESS * worker.incumbent.qoa() ? draft : null,
        LOOKS_PER_NODE_WHEN_LARGE * worker.search.graph.size,
        budget);
  }

  /** With no draft, it starts from the best schedule. */
  static void run(Worker worker, @Nullable Draft draft, long looks, Budget budget) {
    SlotGraph graph = worker.search.graph;
    Schedule start =
        draft == null ? graph.fromNetwork(worker.incumbent.result().schedule()) : draft.local();
    double[][] guidance = draft == null ? worker.search.root().guidance() : draft.guidance();
    worker.run(
        Technique.ANNEALING,
        budget,
        () ->
            new SimulatedAnnealing(graph, start, guidance, worker.random)
                .run(looks, worker.incumbent, budget));
  }
}
