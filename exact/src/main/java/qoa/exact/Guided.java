package qoa.exact;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import qoa.exact.internal.search.GuidedStart;
import qoa.exact.internal.search.Incumbent;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Countdown;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Extension;
import qoa.instances.Network;

/**
 * Our own anytime heuristic: match slot by slot, find prices, match again by those, slot after
 * slot, then anneal.
 *
 * <p>It counts work, not time, so a seed and an effort give one result on any machine, unless the
 * time limit cuts it short. It runs on one thread and needs no native library.
 */
public final class Guided implements Algorithm {
  /** Annealing at effort 1, in links looked at for each node. */
  private static final long WORK_PER_NODE = 100_000;

  /** Three runs that double in length take 1 + 2 + 4 times the first. */
  private static final int FIRST_RUNS_IN_BUDGET = 7;

  /** Creates the algorithm. */
  public Guided() {}

  @Override
  public String name() {
    return "guided";
  }

  @Override
  public boolean supports(Extension extension) {
    return true;
  }

  @Override
  public Result solve(Network network, int deadline, Settings settings) {
    Countdown clock = Countdown.start(settings);
    Incumbent incumbent = Incumbent.initial(network, deadline, settings);
    GuidedStart.run(network, deadline, incumbent, clock)
        .ifPresent(
            start -> {
              UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(settings.seed());
              long budget = (long) (settings.effort() * WORK_PER_NODE * start.graph().size);
              Countdown countdown = clock.orWhen(incumbent::closed);
              if (settings.effort() > 0) {
                start.round(start.priceSearch(), incumbent, countdown);
              }
              // Runs double in length, so that an early stop still finds one that has cooled.
              for (long run =
                      Math.min(budget / FIRST_RUNS_IN_BUDGET, WORK_PER_NODE * start.graph().size);
                  budget > 0 && !countdown.expired();
                  run = 2 * run + 1) {
                long length = budget < 2 * run ? budget : run;
                start.anneal(length, incumbent, random, countdown);
                budget -= length;
              }
            });
    return incumbent.finish(clock);
  }
}
