package qoa.verify.reproduce;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import qoa.heuristic.Settings.GitTies;
import qoa.instances.format.ReadOptions;
import qoa.instances.format.Table;
import qoa.instances.format.TableWriter;
import qoa.verify.Mean;
import qoa.verify.Status;

/** All runs of the paper's experiments, as {@code experiments.csv} stores them. */
public final class Observations {
  /** GIT's two tie rules. */
  public static final List<GitTies> TIES = List.of(GitTies.METRES, GitTies.RANDOM);

  private static final String NAME = "experiments.csv";
  private static final List<String> HEADER =
      List.of(
          "experiment",
          "git_ties",
          "x",
          "instance",
          "deadline",
          "algorithm",
          "qoa",
          "best",
          "bound",
          "format");
  private static final String OPTIMUM = "";

  private final List<Observation> all;

  Observations(List<Observation> all) {
    this.all = List.copyOf(all);
  }

  /** The observations in a folder, if it has any. */
  public static Optional<Observations> read(Path folder) {
    if (Files.notExists(folder.resolve(NAME))) {
      return Optional.empty();
    }
    List<Observation> all = new ArrayList<>();
    Table.open(folder.resolve(NAME), ReadOptions.defaults(), HEADER.toArray(String[]::new))
        .forEach(
            row -> {
              row.checkVersion(1);
              all.add(
                  new Observation(
                      row.choice("experiment", List.of(Study.values())),
                      row.choice("git_ties", TIES),
                      row.number("x"),
                      row.text("instance"),
                      row.integer("deadline"),
                      row.text("algorithm"),
                      row.integer("qoa"),
                      row.integer("best"),
                      row.integer("bound")));
            });
    return Optional.of(new Observations(all));
  }

  /** Writes {@code experiments.csv} and {@code headlines.csv}. */
  public void write(Path folder) {
    TableWriter.write(
        folder.resolve(NAME),
        HEADER,
        all.stream()
            .map(
                run ->
                    List.of(
                        run.study(),
                        run.ties().name().toLowerCase(Locale.ROOT),
                        BigDecimal.valueOf(run.x()).stripTrailingZeros(),
                        run.instance(),
                        run.deadline(),
                        run.algorithm(),
                        run.qoa(),
                        run.best(),
                        run.bound(),
                        1))
            .toList());
    DoubleFunction<BigDecimal> rounded = value -> BigDecimal.valueOf(Math.round(100 * value), 2);
    TableWriter.write(
        folder.resolve("headlines.csv"),
        List.of(
            "figure",
            "paper_percent",
            "metres_percent",
            "metres_margin",
            "random_percent",
            "random_margin",
            "format"),
        headlines().stream()
            .map(
                line ->
                    List.of(
                        line.figure(),
                        line.paper().isPresent() ? line.paper().getAsInt() : "",
                        rounded.apply(line.byMetres().value()),
                        rounded.apply(line.byMetres().margin()),
                        rounded.apply(line.atRandom().value()),
                        rounded.apply(line.atRandom().margin()),
                        1))
            .toList());
  }

  /** The runs of one experiment under one tie rule. */
  public List<Observation> of(Study study, GitTies ties) {
    return all.stream().filter(run -> run.study() == study && run.ties() == ties).toList();
  }

  /** Says how many of the optima are proved. */
  public String proofSentence() {
    Map<List<Object>, Boolean> proved = new HashMap<>();
    all.forEach(
        run ->
            proved.merge(
                List.of(run.instance(), run.deadline()),
                Status.meets(run.best(), run.bound()),
                Boolean::logicalAnd));
    int count = Collections.frequency(proved.values(), true);
    return count
        + " of "
        + proved.size()
        + " optima proved."
        + (count < proved.size() ? " For the rest, the best schedule known stands in." : "");
  }

  /** The paper's headline figures beside ours. Each is a ratio of mean QoAs. */
  public List<Headline> headlines() {
    Predicate<Observation> small = run -> run.study() == Study.SMALL;
    Predicate<Observation> slack = run -> run.study() == Study.DEADLINE && run.deadline() >= 10;
    Predicate<Observation> binding = run -> run.study() == Study.DEADLINE && run.deadline() <= 8;
    Predicate<Observation> sizes = run -> run.study() == Study.SIZE;
    return List.of(
        share(
            "Approx-1H of the optimum, 15 sensors",
            OptionalInt.of(93),
            small,
            "approx-1h",
            OPTIMUM),
        gain("Approx-1H over the baseline, D = 10..20", 106, slack, "approx-1h"),
        share(
            "FastInitTree of Approx-1H, D = 10..20",
            OptionalInt.of(96),
            slack,
            "fast-init-tree",
            "approx-1h"),
        share(
            "Approx-2 of Approx-1, D = 10..20", OptionalInt.of(98), slack, "approx-2", "approx-1"),
        gain("Approx-1 over the baseline, all sizes", 52, sizes, "approx-1"),
        gain("Approx-2 over the baseline, all sizes", 49, sizes, "approx-2"),
        gain("Approx-1H over the baseline, all sizes", 68, sizes, "approx-1h"),
        gain("Approx-2H over the baseline, all sizes", 53, sizes, "approx-2h"),
        gain("FastInitTree over the baseline, all sizes", 29, sizes, "fast-init-tree"),
        share(
            "The baseline of the optimum, D = 10..20", OptionalInt.empty(), slack, "git", OPTIMUM),
        share(
            "Approx-1H of the optimum, D = 10..20",
            OptionalInt.empty(),
            slack,
            "approx-1h",
            OPTIMUM),
        share(
            "Approx-1H of the optimum, D = 4..8",
            OptionalInt.empty(),
            binding,
            "approx-1h",
            OPTIMUM));
  }

  private Headline share(
      String figure, OptionalInt paper, Predicate<Observation> runs, String part, String whole) {
    return new Headline(
        figure,
        paper,
        ratio(runs, GitTies.METRES, part, whole, 0),
        ratio(runs, GitTies.RANDOM, part, whole, 0));
  }

  private Headline gain(String figure, int paper, Predicate<Observation> runs, String algorithm) {
    return new Headline(
        figure,
        OptionalInt.of(paper),
        ratio(runs, GitTies.METRES, algorithm, "git", 1),
        ratio(runs, GitTies.RANDOM, algorithm, "git", 1));
  }

  /** A ratio of totals in percent, with its interval over fields by the delta method. */
  private Mean ratio(
      Predicate<Observation> runs, GitTies ties, String part, String whole, double less) {
    Map<String, double[]> byField = new LinkedHashMap<>();
    for (Observation run : all) {
      if (runs.test(run) && run.ties() == ties) {
        double[] sums = byField.computeIfAbsent(run.instance(), name -> new double[2]);
        sums[0] += run.algorithm().equals(part) ? run.qoa() : 0;
        sums[1] +=
            run.algorithm().equals(whole)
                ? run.qoa()
                : whole.equals(OPTIMUM) && run.algorithm().equals(part) ? run.best() : 0;
      }
    }
    double below =
        byField.values().stream().mapToDouble(sums -> sums[1]).average().orElse(Double.NaN);
    double ratio =
        byField.values().stream().mapToDouble(sums -> sums[0]).average().orElse(Double.NaN) / below;
    return Mean.of(
        byField.values().stream()
            .mapToDouble(sums -> 100 * (ratio - less + (sums[0] - ratio * sums[1]) / below)));
  }
}
