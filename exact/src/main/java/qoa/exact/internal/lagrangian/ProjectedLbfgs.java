package qoa.exact.internal.lagrangian;

import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.base.Tuning.Descent;
import qoa.exact.internal.base.Tuning.Ticks;

/**
 * Minimises the {@link SmoothedDual} over the prices at one temperature, by limited-memory BFGS
 * (Liu and Nocedal, 1989) projected onto the prices that are allowed.
 */
final class ProjectedLbfgs {

  /** A step that shows less curvature is only rounding, and teaches nothing. */
  private static final double LEAST_CURVATURE = 1e-14;

  /** Steps are floats, which the JIT adds sixteen at a time. This keeps their squares in range. */
  private static final double MOST_USES = 1e12;

  private final SmoothedDual soft;
  private final int size;
  private final int sinks;
  private final double unit;
  private final float[][] steps;
  private final float[][] changes;
  private final double[] curvature;
  private final double[] projection;
  private final double[] gradient;
  private final float[] direction;
  private final double[] trial;
  private final boolean[] blocked;
  private int pairs;
  private double stepScale;
  private long evaluations;
  private long paidFor;
  private double value;

  /** For so many prices: those of the nodes, and then any tolls. */
  ProjectedLbfgs(SlotGraph graph, SmoothedDual soft, int size) {
    this.soft = soft;
    this.size = size;
    sinks = graph.sinks;
    unit = graph.unit;
    int memory =
        (int)
            Math.max(
                Descent.LEAST_MEMORY,
                Math.min(
                    Descent.MOST_MEMORY,
                    Math.min(
                            Descent.NUMBERS_IN_CACHE, graph.arcSlots() / Descent.ARC_SLOTS_PER_STEP)
                        / size));
    steps = new float[memory][size];
    changes = new float[memory][size];
    curvature = new double[memory];
    projection = new double[memory];
    gradient = new double[size];
    direction = new float[size];
    trial = new double[size];
    blocked = new boolean[size];
  }

  /** The evaluations so far: a measure of work that does not depend on the machine. */
  long evaluations() {
    return evaluations;
  }

  /** The smoothed dual at which the last descent ended. */
  double value() {
    return value;
  }

  /** Drops what it has learnt of the curvature, before work on another branch. */
  void forget() {
    pairs = 0;
  }

  /**
   * Adapts what it has learnt to half the temperature, at which the curvature is twice as great.
   */
  void halveTemperature() {
    stepScale /= 2;
    for (int pair = 0; pair < Math.min(pairs, steps.length); pair++) {
      curvature[pair] /= 2;
      add(steps[pair], -0.5, steps[pair]);
    }
  }

  /**
   * Improves the prices in place, and leaves the smoothed dual evaluated at them. It stops when the
   * mean squared gradient is under the tolerance or the value under the cutoff, and then returns
   * true.
   */
  boolean minimise(
      double[] prices,
      double temperature,
      Domains domains,
      int most,
      double tolerance,
      double cutoff,
      Budget budget) {
    long end = evaluations + most;
    startAt(prices, temperature, domains);
    while (value >= cutoff && steepest(prices, domains) >= tolerance * size) {
      pay(budget);
      if (evaluations >= end || budget.expired()) {
        return false;
      }
      double next = searchLine(prices, temperature, domains, value, bend(temperature));
      if (next <= value) {
        learn(prices);
        value = next;
      } else {
        evaluate(prices, temperature, domains);
        if (pairs == 0 && !lift(prices, temperature, domains, end)) {
          pay(budget);
          return false;
        }
        forget();
      }
    }
    pay(budget);
    return true;
  }

  private void pay(Budget budget) {
    budget.spend((double) (evaluations - paidFor) * ticks());
    paidFor = evaluations;
  }

  /** What an evaluation costs, with its step. */
  double ticks() {
    return soft.ticks() + size * (Ticks.PRICE + Ticks.REMEMBERED * Math.min(pairs, steps.length));
  }

  private void startAt(double[] prices, double temperature, Domains domains) {
    value = evaluate(prices, temperature, domains);
    double[] uses = soft.uses();
    for (int node = sinks; node < size; node++) {
      gradient[node] = slope(uses[node]);
    }
  }

  /**
   * In a deep network, prices that are a little too low let the smoothed dual double with each slot
   * until it saturates, and then no short step shows a gain. This raises all prices until that
   * ends, and says whether it had to.
   */
  private boolean lift(double[] prices, double temperature, Domains domains, long end) {
    double rise = temperature;
    for (; evaluations < end && steepest(prices, domains) > Descent.RUNAWAY * size; rise *= 2) {
      for (int node = sinks; node < size; node++) {
        prices[node] += rise;
      }
      startAt(prices, temperature, domains);
    }
    return rise > temperature;
  }

  private double evaluate(double[] prices, double temperature, Domains domains) {
    evaluations++;
    return soft.evaluate(prices, temperature, domains);
  }

  /** Points the direction downhill among the free prices, and returns its squared length. */
  private double steepest(double[] prices, Domains domains) {
    for (int node = sinks; node < size; node++) {
      blocked[node] = prices[node] <= 0 && gradient[node] > 0 && !domains.requires(node);
      direction[node] = blocked[node] ? 0 : (float) -gradient[node];
    }
    return dot(direction, direction);
  }

  /** Bends the direction by the remembered curvature, and returns the first step to try. */
  private double bend(double temperature) {
    int kept = Math.min(pairs, steps.length);
    for (int age = 1; age <= kept; age++) {
      int pair = (pairs - age) % steps.length;
      projection[pair] = dot(steps[pair], direction) / curvature[pair];
      add(direction, -projection[pair], changes[pair]);
    }
    scaleFree(kept == 0 ? temperature / Descent.FIRST_STEP_DIVISOR : stepScale);
    for (int age = kept; age >= 1; age--) {
      int pair = (pairs - age) % steps.length;
      add(
          direction,
          projection[pair] - dot(changes[pair], direction) / curvature[pair],
          steps[pair]);
    }
    return Math.min(1, (kept == 0 ? temperature : unit) / scaleFree(1));
  }

  /** Scales the direction, zeroes it at blocked prices, and returns its largest entry. */
  private double scaleFree(double factor) {
    double largest = 0;
    for (int node = sinks; node < size; node++) {
      direction[node] = blocked[node] ? 0 : (float) (direction[node] * factor);
      largest = Math.abs(direction[node]) > largest ? Math.abs(direction[node]) : largest;
    }
    return largest;
  }

  /** Backtracks until the trial prices are enough better; infinity if none are. */
  private double searchLine(
      double[] prices, double temperature, Domains domains, double value, double firstStep) {
    double step = firstStep;
    for (int tries = 0; tries <= Descent.MAX_BACKTRACKS; tries++) {
      double promised = moveTrial(prices, domains, step);
      double next = evaluate(trial, temperature, domains);
      if (next <= value + Descent.SUFFICIENT_FALL * Math.min(0, promised)) {
        return next;
      }
      double parabola = -promised / (2 * (next - value - promised));
      step *=
          parabola > Descent.LEAST_KEPT
              ? Math.min(Descent.MOST_KEPT, parabola)
              : Descent.LEAST_KEPT;
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the change in value that the gradient promises. */
  private double moveTrial(double[] prices, Domains domains, double step) {
    double promised = 0;
    for (int node = sinks; node < size; node++) {
      double price = prices[node] + step * direction[node];
      trial[node] = price < 0 && !domains.requires(node) ? 0 : price;
      promised += gradient[node] * (trial[node] - prices[node]);
    }
    return promised;
  }

  /** Moves to the trial prices, and remembers how the gradient changed on the way. */
  private void learn(double[] prices) {
    double[] uses = soft.uses();
    double along = 0;
    for (int node = sinks; node < size; node++) {
      along += (trial[node] - prices[node]) * (slope(uses[node]) - gradient[node]);
    }
    if (along > LEAST_CURVATURE) {
      int pair = pairs++ % steps.length;
      for (int node = sinks; node < size; node++) {
        steps[pair][node] = (float) (trial[node] - prices[node]);
        changes[pair][node] =
            steps[pair][node] == 0 ? 0 : (float) (slope(uses[node]) - gradient[node]);
      }
      curvature[pair] = along;
      double scale = Descent.BOLDNESS * along / dot(changes[pair], changes[pair]);
      stepScale = pairs == 1 ? scale : Math.sqrt(stepScale * scale);
    }
    for (int node = sinks; node < size; node++) {
      gradient[node] = slope(uses[node]);
      prices[node] = trial[node];
    }
  }

  private static void add(float[] to, double times, float[] vector) {
    float factor = (float) times;
    for (int index = 0; index < to.length; index++) {
      to[index] += factor * vector[index];
    }
  }

  /** Four sums at once, since each addition must otherwise wait for the last. */
  private static double dot(float[] left, float[] right) {
    float sum0 = 0;
    float sum1 = 0;
    float sum2 = 0;
    float sum3 = 0;
    int index = 0;
    for (; index + 3 < left.length; index += 4) {
      sum0 += left[index] * right[index];
      sum1 += left[index + 1] * right[index + 1];
      sum2 += left[index + 2] * right[index + 2];
      sum3 += left[index + 3] * right[index + 3];
    }
    for (; index < left.length; index++) {
      sum0 += left[index] * right[index];
    }
    return sum0 + sum1 + sum2 + sum3;
  }

  private static double slope(double uses) {
    return 1 - (uses < MOST_USES ? uses : MOST_USES);
  }
}
