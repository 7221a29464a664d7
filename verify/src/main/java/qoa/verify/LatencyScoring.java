package qoa.verify;

import java.util.Optional;
import qoa.exact.Exact;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Proof;
import qoa.heuristic.Settings;
import qoa.verify.internal.run.RunClock;

/** Scores a network by the slots that it takes to collect every reachable source. */
record LatencyScoring(Instance instance, Settings settings) implements Scoring {
  @Override
  public Reference reference(boolean ownWork) {
    Optional<Score> stored = instance.storedAnswer(Row.NO_DEADLINE).map(this::withStoredBound);
    if (!ownWork && stored.filter(Score::optimal).isPresent()) {
      return new Reference(stored.get(), stored, true);
    }
    Score found = run(new Exact(), settings.seed(), new RunClock(settings));
    String reason =
        !found.optimal() && found.seconds() * 1e3 >= settings.timeLimit().toMillis()
            ? Row.CUT_SHORT
            : "";
    return new Reference(
        new Score(
            found.value(), found.bound(), found.proof(), found.schedule(), found.seconds(), reason),
        stored,
        false);
  }

  /** A set proves a latency if its answer for one slot fewer leaves a source out. */
  private Score withStoredBound(Answer full) {
    int latency = full.deadline();
    Optional<Answer> under =
        latency == 0
            ? Optional.empty()
            : instance.storedAnswer(latency - 1).filter(answer -> answer.bound() < full.qoa());
    return new Score(
        latency,
        under.isPresent() ? latency : 0,
        under.map(Answer::proof).orElse(Proof.NONE),
        Optional.of(full.result().schedule()),
        0,
        "");
  }

  /** The other engine tries one slot fewer. */
  @Override
  public Score secondOpinion(Score reference) {
    return Score.of(
        LatencyAnswer.oneSlotFewer(
            Algorithms.secondOpinion(reference.proof()),
            instance.network(),
            reference.value(),
            reference.schedule().orElseThrow(),
            settings));
  }

  @Override
  public Score run(Algorithm algorithm, long seed, RunClock clock) {
    return Score.of(
        LatencyAnswer.solve(algorithm, instance.network(), settings.withSeed(seed), clock));
  }

  /** Over twice what any tree needs, so its gap is over 100%. */
  @Override
  public int failed() {
    return 2 * instance.network().size();
  }
}
