package qoa.verify;

import qoa.heuristic.Algorithm;

/** How {@link Qoa} solves one problem. There is one way for each {@link Objective}. */
interface Solving {
  /** Runs the algorithm, and if asked spends the rest of the time on a certificate. */
  Outcome solve(Algorithm algorithm, boolean certify);

  /** What another engine makes of a valid outcome's problem. */
  Outcome secondOpinion(Algorithm engine, Outcome first);
}
