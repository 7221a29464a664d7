package qoa.verify.reproduce;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import qoa.heuristic.PaperAlgorithm;
import qoa.heuristic.Settings;
import qoa.heuristic.Settings.GitTies;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.generate.BuiltInSet;
import qoa.instances.generate.Member;
import qoa.instances.generate.Parameter;
import qoa.instances.generate.Recipe;
import qoa.verify.Comparison;
import qoa.verify.Fault;
import qoa.verify.Inputs;
import qoa.verify.Instance;
import qoa.verify.Results;
import qoa.verify.ResultsFolder;

/** Runs the paper's experiments with its own settings, once for each of GIT's tie rules. */
public final class Reproduction {
  private static final int TRACED_ITERATIONS = 100;

  /** Some fields, and the settings to run on them. An x of NaN stands for the deadline. */
  private record Point(Study study, double x, List<Instance> fields, Settings settings) {}

  private final int count;
  private final Settings settings;

  /** Takes the number of fields for each point, which in the paper is 50. */
  public Reproduction(int count, Settings settings) {
    if (count < 2 || count > 10_000) {
      throw new InputException("--count must be from 2 to 10000");
    }
    this.count = count;
    this.settings = settings;
  }

  /**
   * Runs all. The effect of the deadline, with ties by metres, also goes to the folder as a
   * comparison.
   */
  public Observations run(ResultsFolder folder, Comparison.Progress progress) {
    List<Point> points = points();
    List<Observation> observations = new ArrayList<>();
    int done = 0;
    progress.advance(done, 2 * points.size());
    for (GitTies ties : Observations.TIES) {
      for (Point point : points) {
        Comparison comparison =
            new Comparison(
                new Inputs(point.fields, Map.of()),
                PaperAlgorithm.ALL,
                1,
                point.settings.withGitTies(ties),
                false);
        Results results =
            done++ == 0
                ? folder.run(comparison, Comparison.Progress.NONE)
                : comparison.run(Comparison.Progress.NONE);
        if (!results.faults().isEmpty()) {
          throw new Fault(results.faults().get(0));
        }
        results
            .rows()
            .forEach(
                row ->
                    observations.add(
                        new Observation(
                            point.study,
                            ties,
                            Double.isNaN(point.x) ? row.deadline() : point.x,
                            row.instance(),
                            row.deadline(),
                            row.algorithm(),
                            row.qoa(),
                            row.best(),
                            row.bound())));
        progress.advance(done, 2 * points.size());
      }
    }
    return new Observations(observations);
  }

  private List<Point> points() {
    List<Network> fields = draw("default", Recipe.PAPER_DEFAULT);
    List<Point> points = new ArrayList<>();
    // The paper starts at 10, where the deadline has long ceased to bind the optimum.
    points.add(
        new Point(
            Study.DEADLINE,
            Double.NaN,
            at(fields, IntStream.rangeClosed(4, 20).boxed().toList()),
            settings));
    points.add(
        new Point(
            Study.SMALL,
            Double.NaN,
            at(draw("small", Recipe.PAPER_SMALL), BuiltInSet.PAPER_SMALL.deadlines()),
            settings));
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(settings.seed());
    List<Instance> drawn =
        fields.stream().map(field -> Instance.of(field, List.of(10 + random.nextInt(11)))).toList();
    DoubleStream.of(0.25, 0.5, 1, 2, 3, 4, 6, 8)
        .forEach(beta -> points.add(new Point(Study.BETA, beta, drawn, settings.withBeta(beta))));
    IntStream.of(0, 10, 20, 30, 40, 50, 75, 100)
        .forEach(
            iterations ->
                points.add(
                    new Point(
                        Study.ITERATIONS, iterations, drawn, settings.withIterations(iterations))));
    for (int sensors = 40; sensors <= 160; sensors += 20) {
      List<Network> sized =
          draw("sensors" + sensors, Recipe.PAPER_DEFAULT.with(Parameter.NODES, sensors + 1));
      points.add(new Point(Study.SIZE, sensors, at(sized, List.of(10, 15, 20)), settings));
    }
    // A seeded chain that is stopped early has made the same moves, so these points are one trace.
    List<Instance> traced = at(fields.subList(0, 1), List.of(10));
    IntStream.rangeClosed(0, TRACED_ITERATIONS)
        .forEach(
            iterations ->
                points.add(
                    new Point(
                        Study.TRACE, iterations, traced, settings.withIterations(iterations))));
    return points;
  }

  private List<Network> draw(String prefix, Recipe recipe) {
    return Member.series(prefix, recipe, count, settings.seed()).stream()
        .map(member -> member.draw().network())
        .toList();
  }

  private static List<Instance> at(List<Network> fields, List<Integer> deadlines) {
    return fields.stream().map(field -> Instance.of(field, deadlines)).toList();
  }
}
