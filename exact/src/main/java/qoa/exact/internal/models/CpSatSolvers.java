package qoa.exact.internal.models;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.SatParameters;
import qoa.exact.internal.base.Background;
import qoa.heuristic.Countdown;

/**
 * The settings that every call of CP-SAT must have, and the way to ask it a question of yes or no.
 */
final class CpSatSolvers {
  private CpSatSolvers() {}

  /** A solver on one thread. */
  static CpSolver create(long seed, Countdown countdown) {
    CpSolver solver = new CpSolver();
    configure(solver.getParameters(), 1, seed, countdown);
    return solver;
  }

  static void configure(
      SatParameters.Builder parameters, int threads, long seed, Countdown countdown) {
    parameters
        .setCpModelProbingLevel(0)
        .setSymmetryLevel(0)
        // In OR-Tools 9.15, presolve's rules on included constraints can cut off the optimum.
        .setPresolveInclusionWorkLimit(0)
        .setCatchSigintSignal(false) // its handler aborts the JVM
        .setRandomSeed(Long.hashCode(seed) & Integer.MAX_VALUE)
        .setMaxTimeInSeconds(countdown.secondsLeft())
        .setNumWorkers(threads);
  }

  /** Solves by clause learning with no LP, and runs neither answer if the time runs out. */
  static void decide(
      CpSolver solver, CpModel model, Countdown countdown, Runnable yes, Runnable no) {
    // No schedule could expose a false refutation, so presolve, which has given some, stays off.
    solver.getParameters().setLinearizationLevel(0).setCpModelPresolve(false);
    Background.runWithin(
        countdown,
        () -> {
          switch (solver.solve(model)) {
            case OPTIMAL, FEASIBLE -> yes.run();
            case INFEASIBLE -> no.run();
            case UNKNOWN -> {}
            default ->
                throw new IllegalStateException(
                    "CP-SAT refused the model: " + solver.getSolutionInfo());
          }
        },
        solver::stopSearch);
  }
}
