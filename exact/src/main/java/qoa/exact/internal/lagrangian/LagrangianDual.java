package qoa.exact.internal.lagrangian;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.CliqueInequality;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.base.SpinPool;

/**
 * The Lagrangian dual: looks for the multipliers, or prices, that give the least bound, by cooling
 * the smoothed dual step by step. An instance holds the working arrays of one thread, and follows
 * one set of domains at a time.
 */
public final class LagrangianDual {
  private static final double FIRST_TEMPERATURE = 0.06;

  /**
   * Where a node is not scarce, its soft price lies about this many temperatures above its worth.
   */
  private static final double ENTROPY = 5;

  /** The most softness that is taken off a price for a bound, in temperatures. */
  private static final int MOST_TEMPERATURES_OFF = 4;

  /** A free toll stays if its clique is fuller than this. */
  private static final double NEARLY_FULL = 0.8;

  /** No tolls are sought where cooling alone would end so many mean weights under the cutoff. */
  private static final double CLOSES_ANYWAY = 0.3;

  /** The largest mean weight at which prices can tell apart two QoAs that differ by 1. */
  private static final double LARGEST_UNIT = 1e5;

  /** Tables of so many pairs of a node and a slot take some 200 MB. */
  private static final long MAX_CELLS = 4_000_000;

  /** What a slot outside a node's domain costs in {@link #guidance}, in mean weights. */
  private static final double PENALTY = 10;

  /** A large network starts with a band of so many delays, which is enough for a uniform field. */
  private static final long LEAST_ARC_SLOTS_FOR_BAND = 400_000;

  private static final int FIRST_BAND = 7;

  /**
   * {@link TemperedLayer}s speed a descent from afar, but blur the choices that a rounding reads.
   */
  private static final double HEAT_ONCE_SETTLED = 0.1;

  /** What a bound costs, with the tables that are read beside it. */
  private static final double EVALUATIONS_PER_BOUND = 6;

  private final SlotGraph graph;
  private final SmoothedDual soft;
  private ProjectedLbfgs descent;
  private long pastEvaluations;

  /** Their prices follow those of the nodes. */
  private List<CliqueInequality> tolls = List.of();

  private final @Nullable CliqueSeparator separator;
  private Domains domains;
  private double temperature;
  private double[] prices;
  private double @Nullable [] warmerPrices;

  /** A point from which the search can go on in a narrower branch. */
  @SuppressWarnings("ArrayRecordComponent") // never written or compared
  public record Start(float[] prices, double temperature, int band, List<CliqueInequality> tolls) {}

  /** Starts at the highest temperature, but is best at resuming from prices that have settled. */
  public LagrangianDual(SlotGraph graph) {
    this(graph, null, plain(graph, HEAT_ONCE_SETTLED, SpinPool.ALONE));
  }

  /** Starts at the highest temperature, with no domains. A pool shares each evaluation. */
  public LagrangianDual(SlotGraph graph, SpinPool pool) {
    this(graph, null, plain(graph, 1, pool));
  }

  /** With a separator, it can also put tolls on cliques. */
  public LagrangianDual(SlotGraph graph, CliqueSeparator separator) {
    this(graph, separator, new CliqueSmoothedDual(graph));
  }

  private LagrangianDual(SlotGraph graph, @Nullable CliqueSeparator separator, SmoothedDual soft) {
    this.graph = graph;
    this.separator = separator;
    this.soft = soft;
    descent = new ProjectedLbfgs(graph, soft, graph.size);
    domains = new Domains(graph);
    temperature = FIRST_TEMPERATURE * graph.unit;
    prices = new double[graph.size];
    for (int node = graph.sinks; node < graph.size; node++) {
      prices[node] = graph.worth[node] + ENTROPY * temperature;
    }
  }

  /** The heat is a share of the nodes that hang, on average, on a child of a sink. */
  private static SmoothedDual plain(SlotGraph graph, double heat, SpinPool pool) {
    return isLarge(graph)
        ? new PlainSmoothedDual(
            graph, FIRST_BAND, heat * graph.size / graph.sinks / graph.deadline, pool)
        : new PlainSmoothedDual(graph, graph.deadline, 1, pool);
  }

  /** Whether the smoothed dual starts with a band. A branch of such a graph takes seconds. */
  public static boolean isLarge(SlotGraph graph) {
    return graph.arcSlots() >= LEAST_ARC_SLOTS_FOR_BAND;
  }

  /** Whether the tables of a graph fit in memory. */
  public static boolean fits(SlotGraph graph) {
    return graph.cells() <= MAX_CELLS;
  }

  /** Whether weights are so fine that prices will hardly bring a bound within 1 of the optimum. */
  public static boolean isTooCoarse(SlotGraph graph) {
    return graph.unit > LARGEST_UNIT;
  }

  public Start start() {
    float[] copy = new float[prices.length];
    for (int node = 0; node < copy.length; node++) {
      copy[node] = (float) prices[node];
    }
    return new Start(
        copy,
        temperature,
        soft instanceof PlainSmoothedDual plain ? plain.band() : graph.deadline,
        tolls);
  }

  public void resume(Start start, Domains narrower) {
    domains = narrower;
    temperature = start.temperature;
    if (soft instanceof PlainSmoothedDual plain) {
      plain.widen(start.band);
    }
    if (separator != null) {
      setTolls(start.tolls, new double[start.prices.length]);
    }
    Arrays.setAll(
        prices,
        node -> narrower.requires(node) ? start.prices[node] : Math.max(0, start.prices[node]));
    warmerPrices = null;
    descent.forget();
  }

  /** Goes on from the present prices in narrower domains, with what it knows of the curvature. */
  public void narrow(Domains narrower) {
    domains = narrower;
    for (int node = 0; node < graph.size; node++) {
      prices[node] = narrower.requires(node) ? prices[node] : Math.max(0, prices[node]);
    }
    warmerPrices = null;
  }

  /** Descends at the present temperature, and says whether it reached its goal. */
  public boolean settle(ProjectedLbfgs.Goal goal, Budget budget) {
    return descent.minimise(prices, temperature, domains, goal, budget);
  }

  /**
   * Doubles the band if the last descent left out delays that matter, and says so. The smoothed
   * dual is otherwise above the true one.
   */
  public boolean widenIfTooNarrow() {
    if (soft instanceof PlainSmoothedDual plain
        && plain.band() < graph.deadline
        && new LagrangianBound(graph, domains, node -> prices[node]).value() > softValue()) {
      plain.widen(2 * plain.band());
      descent.forget();
      return true;
    }
    return false;
  }

  /**
   * Puts a toll on each clique that the last descent left overfull, and drops those that it left
   * free. Says how many are new.
   */
  public int findTolls(Budget budget) {
    if (separator == null || !(soft instanceof CliqueSmoothedDual tolled)) {
      return 0;
    }
    Map<CliqueInequality, Double> next = new LinkedHashMap<>();
    for (int index = graph.size; index < prices.length; index++) {
      if (prices[index] > 0 || soft.uses()[index] > NEARLY_FULL) {
        next.put(tolls.get(index - graph.size), prices[index]);
      }
    }
    int kept = next.size();
    for (int slot = 0; slot < graph.deadline; slot++) {
      separator
          .overfull(slot, tolled.arcFlow(slot), budget)
          .forEach(toll -> next.putIfAbsent(toll, 0.0));
    }
    if (next.size() > kept) {
      setTolls(
          List.copyOf(next.keySet()),
          DoubleStream.concat(
                  Arrays.stream(prices, 0, graph.size),
                  next.values().stream().mapToDouble(price -> price))
              .toArray());
    }
    return next.size() - kept;
  }

  /**
   * Descends and looks for tolls in turn, so many times or until it finds none. A last descent must
   * follow. With no separator it does nothing.
   */
  public void settleWithTolls(int rounds, ProjectedLbfgs.Goal goal, Budget budget) {
    for (int round = 0; round < rounds && separator != null && !budget.expired(); round++) {
      settle(goal, budget);
      if (limit() < goal.cutoff() - graph.unit * CLOSES_ANYWAY || findTolls(budget) == 0) {
        return;
      }
    }
  }

  private void setTolls(List<CliqueInequality> cliques, double[] allPrices) {
    tolls = cliques;
    prices = allPrices;
    warmerPrices = null;
    ((CliqueSmoothedDual) soft).setTolls(cliques);
    pastEvaluations += descent.evaluations();
    descent = new ProjectedLbfgs(graph, soft, prices.length);
  }

  /** Halves the temperature. The best prices are close to linear in it, so it extrapolates them. */
  public void cool() {
    double[] present = prices;
    double[] warmer = warmerPrices;
    prices = new double[present.length];
    for (int node = graph.sinks; node < prices.length; node++) {
      double guess =
          warmer == null
              ? lowered(present, node, 2 * temperature)
              : present[node] + (present[node] - warmer[node]) / 2;
      prices[node] = domains.requires(node) ? guess : Math.max(0, guess);
    }
    warmerPrices = present;
    temperature /= 2;
    descent.halveTemperature();
  }

  /** The best bound from the present prices, with more or less of their softness taken off. */
  public LagrangianBound bound(Budget budget) {
    budget.spend(EVALUATIONS_PER_BOUND * soft.ticks());
    LagrangianBound best = new LagrangianBound(graph, domains, tolls, node -> prices[node]);
    for (int times = 1; times <= MOST_TEMPERATURES_OFF; times *= 2) {
      double cut = times * temperature;
      LagrangianBound next =
          new LagrangianBound(graph, domains, tolls, node -> lowered(prices, node, cut));
      if (next.value() >= best.value()) {
        break;
      }
      best = next;
    }
    return best;
  }

  private double lowered(double[] from, int node, double cut) {
    return node >= graph.size
        ? from[node]
        : Math.max(Math.min(from[node], graph.worth[node]), from[node] - cut);
  }

  /** An estimate, from below, of the bound that more cooling would reach. */
  public double limit() {
    double estimate = 0;
    for (int node = graph.sinks; node < graph.size; node++) {
      estimate += graph.worth[node] * soft.uses()[node] + prices[node] * (1 - soft.uses()[node]);
    }
    for (int toll = graph.size; toll < prices.length; toll++) {
      estimate += prices[toll] * (1 - soft.uses()[toll]);
    }
    return estimate;
  }

  /** The smoothed dual at which the last descent ended. */
  public double softValue() {
    return descent.value();
  }

  public double temperature() {
    return temperature;
  }

  /** V(node, slot): what a node's subtree is worth by the prices, if it may wait that long. */
  public double reach(int node, int slot) {
    return Math.max(0, soft.gain(node, slot) - graph.worth[node] + prices[node]);
  }

  public double flow(int node, int slot) {
    return soft.flow(node, slot);
  }

  /** What each node is worth in each slot, by the last evaluation: a fresh table, all finite. */
  public double[][] guidance() {
    double[][] guidance = graph.table();
    for (int slot = 0; slot < graph.deadline; slot++) {
      for (int node = graph.sinks; node < guidance[slot].length; node++) {
        double gain = soft.gain(node, slot);
        guidance[slot][node] =
            gain > Double.NEGATIVE_INFINITY
                ? gain
                : graph.worth[node]
                    - prices[node]
                    - (domains.allows(node, slot) ? 0 : PENALTY * graph.unit);
      }
    }
    return guidance;
  }

  /** What an evaluation costs. */
  public double ticks() {
    return descent.ticks();
  }

  public long evaluations() {
    return pastEvaluations + descent.evaluations();
  }
}
