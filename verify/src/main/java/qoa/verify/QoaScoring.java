package qoa.verify;

import java.util.Optional;
import java.util.function.Supplier;
import qoa.exact.Sweep;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.verify.internal.run.RunClock;

/** Scores a network at a deadline by QoA. */
record QoaScoring(Instance instance, int deadline, Supplier<Sweep> sweep, Settings settings)
    implements Scoring {
  @Override
  public Reference reference(boolean ownWork) {
    Optional<Answer> stored = instance.storedAnswer(deadline);
    Optional<Answer> start = stored.filter(answer -> !ownWork);
    start.ifPresent(answer -> sweep.get().remember(deadline, answer.result()));
    Optional<Answer> reused = start.filter(answer -> answer.status() == Status.OPTIMAL);
    return new Reference(
        Score.of(reused.orElseGet(this::solve), settings),
        stored.map(answer -> Score.of(answer, settings)),
        reused.isPresent());
  }

  private Answer solve() {
    long began = System.nanoTime();
    Result result = sweep.get().solve(deadline, settings);
    return Answer.check(
        "exact", instance.network(), deadline, result, (System.nanoTime() - began) / 1e9);
  }

  @Override
  public Score secondOpinion(Score reference) {
    return run(
        Algorithms.secondOpinion(reference.proof()), settings.seed(), new RunClock(settings));
  }

  @Override
  public Score run(Algorithm algorithm, long seed, RunClock clock) {
    return Score.of(
        Answer.solve(algorithm, instance.network(), deadline, settings.withSeed(seed), clock),
        settings);
  }

  @Override
  public int failed() {
    return 0;
  }
}
