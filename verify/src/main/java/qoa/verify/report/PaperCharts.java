package qoa.verify.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qoa.heuristic.Settings.GitTies;
import qoa.verify.Status;
import qoa.verify.internal.figures.Axes;
import qoa.verify.internal.figures.Chart;
import qoa.verify.internal.figures.LineChart;
import qoa.verify.internal.figures.Style;
import qoa.verify.reproduce.Observation;
import qoa.verify.reproduce.Observations;
import qoa.verify.reproduce.Study;

/** The charts of the paper's experiments, each with the optimum, for both of GIT's tie rules. */
final class PaperCharts {
  private final Observations observations;
  private final List<Chart> charts = new ArrayList<>();

  private PaperCharts(Observations observations) {
    this.observations = observations;
  }

  static List<Chart> of(Observations observations) {
    PaperCharts paper = new PaperCharts(observations);
    paper.add(Study.SMALL, "", run -> true, "15 sensors", "deadline (slots)");
    paper.add(Study.DEADLINE, "", run -> true, "100 sensors", "deadline (slots)");
    paper.add(Study.BETA, "", run -> true, "The effect of beta", "beta");
    IntStream.of(10, 15, 20)
        .forEach(
            deadline ->
                paper.add(
                    Study.SIZE,
                    "-d" + deadline,
                    run -> run.deadline() == deadline,
                    "Network size at D = " + deadline,
                    "sensors"));
    paper.add(Study.ITERATIONS, "", run -> true, "The effect of iterations", "iterations");
    paper.add(Study.TRACE, "", run -> true, "One field's trace at D = 10", "iteration");
    return paper.charts;
  }

  static boolean isProved(Observations observations) {
    return Stream.of(Study.values())
        .flatMap(study -> Observations.TIES.stream().map(ties -> observations.of(study, ties)))
        .flatMap(List::stream)
        .allMatch(run -> Status.meets(run.best(), run.bound()));
  }

  private void add(
      Study study, String suffix, Predicate<Observation> wanted, String title, String xLabel) {
    for (GitTies ties : Observations.TIES) {
      List<Observation> runs = observations.of(study, ties).stream().filter(wanted).toList();
      LineChart chart =
          new LineChart(Axes.counting(xLabel), Axes.fromZero("QoA (sources collected)"), true);
      for (String algorithm : runs.stream().map(Observation::algorithm).distinct().toList()) {
        chart.add(
            algorithm,
            Lineup.styleOfOurs(algorithm),
            means(
                runs.stream().filter(run -> run.algorithm().equals(algorithm)).toList(),
                Observation::qoa));
      }
      chart.add(
          runs.stream().allMatch(run -> Status.meets(run.best(), run.bound()))
              ? "optimum"
              : "best known",
          Style.OPTIMUM,
          means(runs, Observation::best));
      String caption =
          switch (study) {
            case TRACE -> "The QoA of the tree after each iteration, optimally scheduled.";
            case BETA, ITERATIONS ->
                "Means with 95% intervals. Each field has one deadline, drawn from 10 to 20.";
            default -> "Means over fields, with 95% intervals.";
          };
      charts.add(
          chart.finish(
              new Chart.Words(
                  "paper-" + study + suffix + "-" + ties.name().toLowerCase(Locale.ROOT),
                  title
                      + (ties == GitTies.METRES ? ", GIT ties by metres" : ", GIT ties at random"),
                  caption)));
    }
  }

  private static List<LineChart.Point> means(
      List<Observation> runs, ToDoubleFunction<Observation> value) {
    return runs.stream()
        .collect(Collectors.groupingBy(Observation::x, TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            at ->
                Curves.point(
                    at.getKey(),
                    Curves.overNetworks(at.getValue(), Observation::instance, value),
                    Double.POSITIVE_INFINITY))
        .toList();
  }
}
