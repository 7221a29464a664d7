package qoa.verify.claims;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import qoa.exact.Exact;
import qoa.heuristic.Settings;
import qoa.heuristic.WaitingAssignment;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.Tree;
import qoa.instances.generate.Member;
import qoa.instances.generate.Parameter;
import qoa.instances.generate.Recipe;
import qoa.verify.Answer;
import qoa.verify.Status;
import qoa.verify.check.Checker;

/**
 * What a practitioner loses, as a share of the optimum, by keeping a tree when the deadline falls.
 */
final class DeadlineLoss {
  private static final int FIELDS = 20;

  private final DoubleSummaryStatistics keeping = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics shifting = new DoubleSummaryStatistics();
  private double worstKeeping;
  private double worstShifting;

  /**
   * Counts a deadline only if no smaller one collects every source, since beyond that any tree soon
   * does.
   */
  void add(SolvedNetwork solved, int deadline) {
    if (DeadlineClaims.applies(solved, deadline)
        && solved.optimum(deadline - 1).getAsInt() < solved.sensors()) {
      List<Schedule> optimal =
          DeadlineClaims.sample(solved.optimalTrees(deadline)).stream()
              .map(tree -> solved.schedule(tree, deadline))
              .toList();
      for (int smaller = 1; smaller < deadline; smaller++) {
        add(solved.network, optimal, deadline, smaller, solved.optimum(smaller).getAsInt());
      }
    }
  }

  /**
   * The loss on the paper's default fields, with all sensors sources. Prices assume nothing of
   * this.
   */
  static DeadlineLoss onPaperFields(Settings settings) {
    DeadlineLoss loss = new DeadlineLoss();
    for (Member member :
        Member.series(
            "field", Recipe.PAPER_DEFAULT.with(Parameter.SOURCES, 1), FIELDS, settings.seed())) {
      Network network = member.draw().network();
      List<Answer> answers = new ArrayList<>();
      do {
        answers.add(Answer.solve(new Exact(), network, answers.size(), settings.withThreads(1)));
      } while (answers.get(answers.size() - 1).bound() < network.sourceCount());
      for (int deadline = 2; deadline < answers.size(); deadline++) {
        for (int smaller = 1; smaller < deadline; smaller++) {
          if (answers.get(deadline).status() == Status.OPTIMAL
              && answers.get(smaller).status() == Status.OPTIMAL) {
            loss.add(
                network,
                List.of(answers.get(deadline).result().schedule()),
                deadline,
                smaller,
                answers.get(smaller).qoa());
          }
        }
      }
    }
    return loss;
  }

  private void add(
      Network network, List<Schedule> optimal, int deadline, int smaller, int optimum) {
    ToDoubleFunction<Schedule> loss =
        schedule -> 1 - Checker.check(network, smaller, schedule).qoa() / (double) optimum;
    DoubleSummaryStatistics kept =
        optimal.stream()
            .map(
                schedule ->
                    WaitingAssignment.schedule(
                        network, new Tree(network, schedule.parents()), smaller))
            .mapToDouble(loss)
            .summaryStatistics();
    DoubleSummaryStatistics shifted =
        optimal.stream()
            .map(schedule -> schedule.shifted(smaller - deadline))
            .mapToDouble(loss)
            .summaryStatistics();
    keeping.accept(kept.getAverage());
    shifting.accept(shifted.getAverage());
    worstKeeping = Math.max(worstKeeping, kept.getMax());
    worstShifting = Math.max(worstShifting, shifted.getMax());
  }

  String describe(String where) {
    return String.format(
        Locale.ROOT,
        "%s (%d falls of the deadline), keeping the tree loses %.1f%% of the optimum on average and"
            + " %.1f%% at worst; only shifting the schedule loses %.1f%% and %.1f%%.",
        where,
        keeping.getCount(),
        100 * keeping.getAverage(),
        100 * worstKeeping,
        100 * shifting.getAverage(),
        100 * worstShifting);
  }
}
