package qoa.exact.internal.stages;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.Series;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.base.Tuning.Branching;
import qoa.exact.internal.base.Tuning.Descent;
import qoa.exact.internal.beliefs.BeliefPropagation;
import qoa.exact.internal.lagrangian.Domains;
import qoa.exact.internal.lagrangian.LagrangianDual;
import qoa.exact.internal.search.Incumbent;

/**
 * Chooses where to split a branch: where the random tree is least decided, at a late slot on which
 * much hangs.
 *
 * <p>That is enough where a bound need only come within one source of the target. Where it must
 * come much nearer, or the tree has grown large, it turns to strong branching: the likeliest splits
 * are tried for a few steps, and the one that lowers both of its cases most is taken. Each is tried
 * once, and what it did is kept as a pseudocost, which all threads share. Where sends clash and
 * every source must fit, an effect differs much between branches, so the best few are tried again
 * in each.
 */
final class BranchSelection {

  private static final double LAST_RESORT = -1e9;

  private static final double DOUBT_SCALE = 1e6;

  private static final Comparator<Cut> BEST_FIRST =
      (one, two) -> Double.compare(two.score, one.score);

  /** Where a branch's first descent ended. */
  record Origin(LagrangianDual.Start start, double softValue, Domains domains) {}

  /**
   * "The node waits at least so many slots."
   *
   * @param chance how often that holds in the random tree
   */
  record Cut(int node, int slot, double chance, double score) {
    private List<Integer> key() {
      return List.of(node, slot);
    }
  }

  private final SlotGraph graph;
  private final boolean strong;
  private final boolean dense;
  private final Incumbent incumbent;
  private final AtomicInteger splits = new AtomicInteger();

  /** By node and slot: the product of the two drops, each over the chance that it rules out. */
  private final Map<List<Integer>, Double> effects = new ConcurrentHashMap<>();

  BranchSelection(SlotGraph graph, Incumbent incumbent, boolean strong) {
    this.strong = strong;
    dense = graph.plain && !BeliefPropagation.suit(graph);
    this.graph = graph;
    this.incumbent = incumbent;
  }

  /** Reads the dual as it stands, and may then move it. */
  Optional<Cut> best(LagrangianDual dual, Origin origin, Budget budget) {
    boolean all = incumbent.wantsAll();
    boolean stubborn =
        splits.incrementAndGet() > Branching.SPLITS_BEFORE_STRONG
            && dense
            && Branching.MAX_TRIED * graph.arcSlots() <= Branching.MAX_TRIED_ARC_SLOTS;
    boolean exacting = strong && (graph.unit > 1 || (all && !graph.plain) || stubborn);
    List<Cut> likeliest = new ArrayList<>();
    for (int node = graph.sinks; node < graph.size; node++) {
      bestOf(dual, node, origin.domains, all && graph.plain).ifPresent(likeliest::add);
    }
    likeliest.sort(BEST_FIRST);
    long tried =
        exacting
            ? Math.min(
                likeliest.size(),
                Math.min(Branching.MAX_TRIED, Branching.MAX_TRIED_ARC_SLOTS / graph.arcSlots()))
            : 0;
    if (tried <= 1) {
      return likeliest.stream().findFirst();
    }
    Map<List<Integer>, Double> here = new HashMap<>();
    Consumer<Cut> trial =
        cut -> {
          if (!here.containsKey(cut.key()) && !budget.expired()) {
            double effect = tryOut(dual, cut, origin, budget);
            here.put(cut.key(), effect);
            effects.merge(cut.key(), effect, (old, now) -> Math.sqrt(old * now));
          }
        };
    List<Cut> ranked = likeliest.subList(0, (int) tried);
    ranked.stream().filter(cut -> !effects.containsKey(cut.key())).forEach(trial);
    ranked = byEffect(ranked, here);
    if (all && graph.clashes) {
      ranked = ranked.subList(0, Math.min(ranked.size(), Branching.TRIED_AGAIN));
      ranked.forEach(trial);
      ranked = byEffect(ranked, here);
    }
    return Optional.of(ranked.get(0));
  }

  /** The splits with their effects as scores, the best first. An effect in this branch counts. */
  private List<Cut> byEffect(List<Cut> cuts, Map<List<Integer>, Double> here) {
    List<Cut> scored = new ArrayList<>();
    for (Cut cut : cuts) {
      double effect = here.getOrDefault(cut.key(), effects.getOrDefault(cut.key(), 0.0));
      scored.add(new Cut(cut.node, cut.slot, cut.chance, cut.chance * (1 - cut.chance) * effect));
    }
    scored.sort(BEST_FIRST);
    return scored;
  }

  private Optional<Cut> bestOf(LagrangianDual dual, int node, Domains domains, boolean lateFirst) {
    Cut best = null;
    double chance = 0;
    for (int count = graph.sendsBefore(node, graph.deadline) - 1; count >= 0; count--) {
      int slot = graph.sendSlot(node, count);
      chance += dual.flow(node, slot);
      double doubt = Math.min(chance, 1 - chance);
      if (doubt > Branching.LEAST_DOUBT
          && domains.allows(node, slot)
          && domains.allows(node, slot - 1)) {
        double weight =
            doubt > Branching.REAL_DOUBT ? importance(dual, node, slot, lateFirst) : LAST_RESORT;
        double score = Series.log2(DOUBT_SCALE * doubt) + weight;
        if (best == null || score > best.score) {
          best = new Cut(node, slot, chance, score);
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private double importance(LagrangianDual dual, int node, int slot, boolean lateFirst) {
    double reach = Series.log2(1 + Branching.REACH_SCALE * dual.reach(node, slot) / graph.unit);
    if (graph.bars) {
      return Branching.REACH_POWER * reach;
    }
    if (dense && !lateFirst) {
      return reach + Branching.BITS_PER_SLOT_WHEN_DENSE * slot;
    }
    return (lateFirst ? reach + Branching.BITS_PER_SLOT * slot : Branching.REACH_POWER * reach)
        - Branching.BITS_PER_DELAY * (graph.latest[node] - slot);
  }

  private double tryOut(LagrangianDual dual, Cut cut, Origin origin, Budget budget) {
    return drop(dual, origin, origin.domains.below(cut.node, cut.slot), budget)
        * drop(dual, origin, origin.domains.atLeast(cut.node, cut.slot), budget)
        / (cut.chance * (1 - cut.chance));
  }

  private double drop(LagrangianDual dual, Origin origin, Domains narrower, Budget budget) {
    dual.resume(origin.start, narrower);
    dual.settle(Branching.EVALUATIONS_PER_TRY, Descent.FINE, incumbent.target(), budget);
    return Math.max(
        Branching.LEAST_DROP * graph.unit,
        origin.softValue - Math.max(dual.softValue(), incumbent.target()));
  }
}
