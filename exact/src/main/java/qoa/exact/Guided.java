package qoa.exact;

import java.util.function.LongConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import qoa.exact.internal.base.Channels;
import qoa.exact.internal.base.Team;
import qoa.exact.internal.protocol.ScheduleSearch;
import qoa.exact.internal.search.GuidedStart;
import qoa.exact.internal.search.Incumbent;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Countdown;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Extension;
import qoa.instances.Interference;
import qoa.instances.Network;

/**
 * Our own anytime heuristic: match slot by slot, find prices, match again by those, slot after
 * slot, then anneal. Under protocol interference it fills the slots greedily, and anneals on the
 * slots alone.
 *
 * <p>It counts work, not time, so a seed and an effort give one result on any machine, unless the
 * time limit cuts it short. It runs on one thread and needs no native library.
 */
public final class Guided implements Algorithm {
  /** Annealing at effort 1, in links looked at for each node. */
  private static final long WORK_PER_NODE = 100_000;

  /** Under protocol interference, in moves for each node. */
  private static final long MOVES_PER_NODE = 7_000;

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
    return ReducedWeights.solve(
        network, settings, (reduced, own) -> search(reduced, deadline, own));
  }

  private Result search(Network network, int deadline, Settings settings) {
    Countdown clock = Countdown.start(settings);
    Incumbent incumbent = Incumbent.initial(network, deadline, settings);
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(settings.seed());
    Countdown countdown = clock.orWhen(incumbent::closed);
    if (!network.interference().isProtocol()) {
      GuidedStart.run(network, deadline, incumbent, Team.ALONE, clock)
          .ifPresent(
              start -> {
                if (settings.effort() > 0) {
                  start.round(start.priceSearch(), incumbent, countdown);
                }
                spend(
                    WORK_PER_NODE * start.graph().size,
                    settings,
                    countdown,
                    length -> start.anneal(length, incumbent, random, countdown));
              });
    } else if (!countdown.expired()) {
      if (network.interference().channels() > 1) {
        incumbent.offer(
            Channels.assign(
                network,
                solve(
                        network.under(Interference.ONE_HOP),
                        deadline,
                        settings
                            .withProgress(unused -> {})
                            .withTimeLimit(settings.timeLimit().dividedBy(2)))
                    .schedule()));
      }
      ScheduleSearch search = new ScheduleSearch(network, deadline, incumbent, random);
      search.run(0, countdown);
      spend(
          MOVES_PER_NODE * search.size(),
          settings,
          countdown,
          length -> search.run(length, countdown));
    }
    return incumbent.finish(clock);
  }

  /** Runs double in length, so that an early stop still finds one that has cooled. */
  private static void spend(
      long workAtEffortOne, Settings settings, Countdown countdown, LongConsumer run) {
    long budget = (long) (settings.effort() * (double) workAtEffortOne);
    for (long next = Math.min(budget / FIRST_RUNS_IN_BUDGET, workAtEffortOne);
        budget > 0 && !countdown.expired();
        next = 2 * next + 1) {
      long length = budget < 2 * next ? budget : next;
      run.accept(length);
      budget -= length;
    }
  }
}
