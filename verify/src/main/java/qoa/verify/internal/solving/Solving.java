package qoa.verify.internal.solving;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import qoa.exact.Sweep;
import qoa.heuristic.Algorithm;
import qoa.instances.Schedule;
import qoa.verify.internal.outside.Rejection;
import qoa.verify.internal.run.RunClock;

/**
 * How one network is solved, at one deadline if it has one. There is one way for each objective.
 */
public interface Solving {
  /**
   * Runs an algorithm and checks what it returns. If asked, it spends the rest of the time on a
   * certificate.
   *
   * @throws Rejection if an algorithm that is not ours gives no valid schedule
   */
  Solution solve(Algorithm algorithm, boolean certify, RunClock clock);

  /** What another engine makes of a valid schedule. It is optimal if it proves the optimum. */
  Solution secondOpinion(Algorithm engine, int score, Schedule schedule);

  /** What a set's answers, by deadline, say of this problem. */
  Optional<Solution> stored(IntFunction<Optional<Solution>> answers);

  /** Searches as {@code exact} does, and may draw on a stored answer and on other deadlines. */
  Solution optimum(Optional<Solution> start, Supplier<Sweep> sweep);
}
