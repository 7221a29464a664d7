package qoa.exact.internal.search;

import org.apache.commons.rng.UniformRandomProvider;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.beliefs.Beliefs;
import qoa.heuristic.Countdown;
import qoa.instances.Schedule;

/** Turns {@link Beliefs} into schedules. Its runs grow longer, since a slow one decides better. */
final class Reinforcement {
  private static final int FIRST_SWEEPS = 300;
  private static final double GROWTH = 1.4;

  /** By this much reinforcement, beliefs have all but frozen. */
  private static final double STRONGEST = 0.55;

  private static final int SWEEPS_PER_MATCHING = 8;

  private final SlotGraph graph;
  private final Incumbent incumbent;
  private final UniformRandomProvider random;
  private double sweeps = FIRST_SWEEPS;

  Reinforcement(SlotGraph graph, Incumbent incumbent, UniformRandomProvider random) {
    this.graph = graph;
    this.incumbent = incumbent;
    this.random = random;
  }

  /** Offers each schedule on the way, and returns the best in the graph's numbers. */
  Schedule run(Countdown countdown) {
    Beliefs beliefs = new Beliefs(graph, random);
    Schedule best = null;
    for (int sweep = 0; best == null || (sweep < sweeps && !countdown.expired()); sweep++) {
      beliefs.sweep(STRONGEST * sweep / sweeps);
      if (sweep % SWEEPS_PER_MATCHING == 0) {
        Schedule local = SlotMatching.build(graph, beliefs::waitsAtLeast, countdown);
        if (best == null || graph.qoa(local) >= graph.qoa(best)) {
          best = local;
          incumbent.offer(graph.toNetwork(local));
        }
      }
    }
    sweeps *= GROWTH;
    return best;
  }
}
