package qoa.verify;

import java.util.Optional;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Settings;
import qoa.verify.internal.run.RunClock;

/** How one case is solved and scored. There is one way for each {@link Objective}. */
interface Scoring {
  /**
   * What is known of the optimum once it has been looked for.
   *
   * @param own what {@code exact} found, or took from the set
   * @param stored what the network's set holds, which a longer search may have found
   * @param reused whether that made a search needless
   */
  record Reference(Score own, Optional<Score> stored, boolean reused) {}

  /** Where {@code exact} is itself compared, its result must be its own work. */
  Reference reference(boolean ownWork);

  /** What an engine of another kind makes of the case. It is optimal if it proves the optimum. */
  Score secondOpinion(Score reference);

  /** Those of each solve. */
  Settings settings();

  /** Throws a {@link Failure} if the algorithm gives no valid schedule. The clock has its time. */
  Score run(Algorithm algorithm, long seed, RunClock clock);

  /** What a run with no valid schedule counts as. */
  int failed();
}
