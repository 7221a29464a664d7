package qoa.exact.internal.stages;

import org.jspecify.annotations.Nullable;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.base.Tuning.Anneal;
import qoa.instances.Schedule;

/** {@link SimulatedAnnealing} from the best schedule, and for other stages from their drafts. */
final class Annealing extends Stage {

  Annealing(Worker worker) {
    super(worker);
  }

  @Override
  double share() {
    return search.root != null && !search.isLarge() ? Anneal.WEIGHT : 0;
  }

  @Override
  void step(Budget budget) {
    long looks =
        worker.lastAnnealing > 0 ? worker.lastAnnealing : Anneal.FIRST_LOOKS_PER_NODE * graph.size;
    run(worker, null, looks, budget);
  }

  /** Anneals a draft of a large search if it has a chance, and else the best schedule. */
  static void runLarge(Worker worker, @Nullable Draft draft, Budget budget) {
    run(
        worker,
        draft != null && draft.qoa() >= Anneal.HOPELESS * worker.incumbent.qoa() ? draft : null,
        Anneal.LOOKS_PER_NODE_WHEN_LARGE * worker.search.graph.size,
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
