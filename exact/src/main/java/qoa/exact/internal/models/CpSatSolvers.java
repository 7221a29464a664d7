package qoa.exact.internal.models;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.SatParameters;
import qoa.exact.internal.base.Background;
import qoa.exact.internal.base.Budget;

/**
 * The settings that every call of CP-SAT must have, and the way to ask it a question of yes or no.
 */
final class CpSatSolvers {
  /** What a second of CP-SAT's deterministic time is worth, and what it leaves out for each row. */
  private static final double UNITS_PER_DETERMINISTIC_SECOND = 1.5;

  private static final double TICKS_PER_CONSTRAINT = 10_000;

  private CpSatSolvers() {}

  /** A solver on one thread. */
  static CpSolver create(long seed, Budget budget) {
    CpSolver solver = new CpSolver();
    configure(solver.getParameters(), 1, seed, budget);
    return solver;
  }

  static void configure(SatParameters.Builder parameters, int threads, long seed, Budget budget) {
    parameters
        .setCpModelProbingLevel(0)
        .setSymmetryLevel(0)
        // In OR-Tools 9.15, presolve's rules on included constraints can cut off the optimum.
        .setPresolveInclusionWorkLimit(0)
        .setCatchSigintSignal(false) // its handler aborts the JVM
        .setRandomSeed(Long.hashCode(seed) & Integer.MAX_VALUE)
        .setMaxTimeInSeconds(budget.clock().secondsLeft())
        .setMaxDeterministicTime(budget.workLeft() / UNITS_PER_DETERMINISTIC_SECOND)
        .setNumWorkers(threads);
  }

  /** Counts the work of a solve that has ended. */
  static void pay(CpSolver solver, CpModel model, Budget budget) {
    budget.spend(
        solver.response().getDeterministicTime()
                * UNITS_PER_DETERMINISTIC_SECOND
                * Budget.TICKS_PER_UNIT
            + TICKS_PER_CONSTRAINT * model.getBuilder().getConstraintsCount());
  }

  /** Solves by clause learning with no LP, and runs neither answer if the time runs out. */
  static void decide(CpSolver solver, CpModel model, Budget budget, Runnable yes, Runnable no) {
    // No schedule could expose a false refutation, so presolve, which has given some, stays off.
    solver.getParameters().setLinearizationLevel(0).setCpModelPresolve(false);
    Background.runWithin(
        budget,
        () -> {
          switch (solver.solve(model)) {
            case OPTIMAL, FEASIBLE -> yes.run();
            case INFEASIBLE -> no.run();
            case UNKNOWN -> {}
            default ->
                throw new IllegalStateException(
                    "CP-SAT refused the model: " + solver.getSolutionInfo());
          }
          pay(solver, model, budget);
        },
        solver::stopSearch);
  }
}
