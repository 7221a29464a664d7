package qoa.exact.internal.stages;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.Tuning.Clauses;
import qoa.exact.internal.clauses.ClauseSearch;
import qoa.heuristic.Proof;
import qoa.instances.Certificate;

/**
 * Asks a {@link ClauseSearch} whether every source in reach fits, for as long as the bound allows
 * that. Under a duty cycle most deadlines are settled by a few nodes that compete for a few awake
 * slots, and in a large field by a far crowd of nodes. Propagation finds those long before prices
 * do.
 */
final class LazyClauses extends Stage {
  private @Nullable ClauseSearch clauses;
  private boolean done;

  LazyClauses(Worker worker) {
    super(worker);
    boolean largeField = wantsAllOnOneChannel() && worker.wantsAllOfLargeField();
    done =
        !(graph.bars || largeField)
            || graph.arcSlots()
                > (graph.bars ? Clauses.MAX_ARC_SLOTS : Clauses.MAX_AWAKE_ARC_SLOTS);
  }

  @Override
  double share() {
    if (done || incumbent.result().bound() < graph.totalWorth) {
      return 0;
    }
    return steps == 0 ? AT_ONCE : worker.hasHelpers ? Clauses.SHARE_WITH_HELPERS : Clauses.SHARE;
  }

  @Override
  void step(Budget budget) {
    if (clauses == null) {
      clauses = new ClauseSearch(graph, worker.random, budget);
    }
    ClauseSearch asked = clauses;
    double ticks =
        Clauses.FIRST_TICKS_PER_ARC_SLOT
            * (double) (graph.arcSlots() << Math.min(steps, Clauses.MOST_DOUBLINGS));
    switch (asked.run(budget.atMost(ticks / Budget.TICKS_PER_UNIT))) {
      case OPEN -> {}
      case FITS -> incumbent.offer(graph.toNetwork(asked.schedule()));
      case REFUTED -> {
        done = true;
        if (!certify(asked, budget) && !search.needsCertificate()) {
          incumbent.offerBound(graph.totalWorth - 1, Proof.LAZY_CLAUSES);
        }
      }
      case EXHAUSTED -> {
        done = certify(asked, budget);
        clauses = null;
      }
    }
  }

  private boolean certify(ClauseSearch refuted, Budget budget) {
    Optional<Certificate> found = refuted.certificate(budget);
    found.ifPresent(
        certificate -> incumbent.offerCertificate(graph.totalWorth - 1, () -> certificate));
    return found.isPresent();
  }
}
