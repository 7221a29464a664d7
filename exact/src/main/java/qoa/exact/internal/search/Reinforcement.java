package qoa.exact.internal.search;

import org.apache.commons.rng.UniformRandomProvider;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.beliefs.Beliefs;
import qoa.heuristic.Countdown;
import qoa.instances.Schedule;

/** Turns {@link Beliefs} into schedules. Its runs grow longer, since a slow one decides better. */
final class Reinforcement {
  private static final int FIRST_SWEEPS = 400;
  private static final double GROWTH = 1.2;

  /** Little is decided under the first of these, and by the second beliefs have all but frozen. */
  private static final double WEAKEST = 0.04;

  private static final double STRONGEST = 0.6;

  /** A run ends early once this share of it, past the middle, has brought nothing better. */
  private static final double PATIENCE = 0.2;

  private static final int SWEEPS_PER_MATCHING = 8;

  private final SlotGraph graph;
  private final Incumbent incumbent;
  private final UniformRandomProvider random;
  private double sweeps = FIRST_SWEEPS;
  private long sweepsDone;

  Reinforcement(SlotGraph graph, Incumbent incumbent, UniformRandomProvider random) {
    this.graph = graph;
    this.incumbent = incumbent;
    this.random = random;
  }

  long sweepsDone() {
    return sweepsDone;
  }

  /** Offers each schedule on the way, and returns the best in the graph's numbers. */
  Schedule run(boolean wantsAll, Countdown countdown) {
    Beliefs beliefs = new Beliefs(graph, random);
    Schedule best = null;
    double end = sweeps;
    for (int sweep = 0; best == null || (sweep < end && !countdown.expired()); sweep++) {
      beliefs.sweep(WEAKEST + (STRONGEST - WEAKEST) * sweep / sweeps);
      sweepsDone++;
      if (wantsAll) {
        beliefs.urge();
      }
      if (sweep % SWEEPS_PER_MATCHING == 0) {
        Schedule local = SlotMatching.build(graph, beliefs::waitsAtLeast, countdown);
        if (best == null || graph.qoa(local) > graph.qoa(best)) {
          end = Math.min(sweeps, Math.max(sweep, sweeps / 2) + PATIENCE * sweeps);
          best = local;
          incumbent.offer(graph.toNetwork(local));
        }
      }
    }
    sweeps *= GROWTH;
    return best;
  }
}
