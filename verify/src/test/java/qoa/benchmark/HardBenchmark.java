package qoa.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qoa.instances.format.NetworkFiles;
import qoa.instances.generate.Family;
import qoa.instances.generate.Parameter;
import qoa.instances.generate.Recipe;

/** The part "hard": networks that take seconds or stay open, on today's code and on the release. */
final class HardBenchmark {
  private static final int FIRST_SEED = 101;
  private static final int SECONDS = 60;

  /** In place of a deadline, this asks for the least that collects every source. */
  private static final int LEAST = -1;

  private record Case(String name, Recipe recipe, int seed, int deadline, int seconds) {
    List<String> command(Path file) {
      List<String> command =
          new ArrayList<>(
              deadline == LEAST
                  ? List.of("min-deadline")
                  : List.of("solve", "--deadline", String.valueOf(deadline)));
      command.addAll(List.of(file.toString(), "--time-limit", String.valueOf(seconds)));
      return command;
    }

    /** The optimum lies between this and {@link #most}. */
    int least(Build.Run run) {
      return run.number(deadline == LEAST ? "lower_bound" : "qoa");
    }

    int most(Build.Run run) {
      return run.number(deadline == LEAST ? "deadline" : "bound");
    }

    String describe(Build.Run run) {
      return String.format(
          Locale.ROOT, "%7d %7d %7.1f %6d", least(run), most(run), run.seconds(), run.megabytes());
    }
  }

  private final int threads;
  private final Build release = Build.release("0.2.0");
  private int proved;
  private int certified;
  private int provedByBoth;
  private double secondsToday;
  private double secondsOfRelease;

  HardBenchmark(int threads) throws IOException {
    this.threads = threads;
  }

  void run() throws IOException, InterruptedException {
    System.out.printf(
        "%n%-28s %30s   %30s%n%-28s %s%n",
        "", "today", "release", "case", "   from      to seconds     MB   ".repeat(2));
    run(
        IntStream.range(0, 10)
            .mapToObj(
                index ->
                    new Case(
                        "planted " + (index + 1),
                        Recipe.of(Family.PLANTED).with(Parameter.NODES, 1024),
                        FIRST_SEED + index,
                        10,
                        SECONDS))
            .toList());
    run(
        List.of(
            grid(20, 20, 13),
            grid(16, 22, 14),
            grid(17, 23, 15),
            grid(15, 21, 13),
            grid(18, 19, 13),
            grid(19, 21, 14),
            grid(14, 26, 14),
            grid(18, 18, 14),
            grid(16, 25, 15),
            grid(19, 20, 15)));
    run(
        List.of(
            smallWorld(4, "0.1"),
            smallWorld(4, "0.2"),
            smallWorld(4, "0.3"),
            smallWorld(6, "0.05"),
            smallWorld(6, "0.1"),
            smallWorld(6, "0.2")));
    run(
        List.of(
            field(1_000, 8, SECONDS),
            field(1_000, 12, SECONDS),
            field(1_000, 16, SECONDS),
            field(10_000, 30, SECONDS),
            field(100_000, 100, 2 * SECONDS)));
    Recipe gateways =
        Recipe.of(Family.UNIFORM)
            .with(Parameter.NODES, 1_000)
            .with(Parameter.SINKS, 4)
            .with(Parameter.SINK, "random")
            .with(Parameter.WEIGHTS, "1..10");
    run(
        Stream.of(6, 8, 10)
            .map(
                deadline ->
                    new Case("4 sinks, weights, D=" + deadline, gateways, 1, deadline, SECONDS))
            .toList());
    System.out.printf(
        Locale.ROOT,
        "Today %d are proved, %d of them by certificate. The %d that both prove take %.1f s today and %.1f s on the release: a ratio of %.2f.%n",
        proved,
        certified,
        provedByBoth,
        secondsToday,
        secondsOfRelease,
        secondsToday / secondsOfRelease);
  }

  private static Case grid(int rows, int columns, int deadline) {
    return new Case(
        "grid " + rows + " x " + columns + ", D=" + deadline,
        Recipe.of(Family.GRID)
            .with(Parameter.NODES, rows * columns)
            .with(Parameter.COLUMNS, columns)
            .with(Parameter.SINK, "centre"),
        FIRST_SEED,
        deadline,
        SECONDS);
  }

  private static Case smallWorld(int degree, String rewire) {
    return new Case(
        "small world " + degree + ", " + rewire,
        Recipe.of(Family.SMALL_WORLD)
            .with(Parameter.NODES, 1_000)
            .with(Parameter.DEGREE, degree)
            .with(Parameter.REWIRE, rewire),
        FIRST_SEED,
        LEAST,
        SECONDS);
  }

  private static Case field(int nodes, int deadline, int seconds) {
    return new Case(
        "uniform " + nodes + ", D=" + deadline,
        Recipe.of(Family.UNIFORM).with(Parameter.NODES, nodes),
        FIRST_SEED,
        deadline,
        seconds);
  }

  private void run(List<Case> cases) throws IOException, InterruptedException {
    for (Case each : cases) {
      Path folder = Files.createTempDirectory("qoa-");
      Path file = folder.resolve("network.json");
      Path proof = folder.resolve("proof.json");
      NetworkFiles.write(each.recipe.draw("network", each.seed).network(), file);
      List<String> command = each.command(file);
      command.addAll(List.of("--threads", String.valueOf(threads)));
      Build.Run old = release.run(command);
      Build.Run now = Build.today().run(command);
      count(each, now, old);
      // The search for a certificate is a run of its own, so both builds are timed on the same
      // work.
      command.addAll(List.of("--certificate", proof.toString()));
      if (now.certified() || (now.proved() && Build.today().run(command).certified())) {
        certified++;
      }
      for (Path made : List.of(file, proof, folder)) {
        Files.deleteIfExists(made);
      }
    }
  }

  private void count(Case each, Build.Run now, Build.Run old) {
    System.out.printf("%-28s %s   %s%n", each.name, each.describe(now), each.describe(old));
    proved += now.proved() ? 1 : 0;
    if (each.least(old) > each.most(now) || each.least(now) > each.most(old)) {
      throw new AssertionError("the two builds contradict each other on " + each.name);
    }
    if (old.proved() && now.proved()) {
      provedByBoth++;
      secondsToday += now.seconds();
      secondsOfRelease += old.seconds();
    }
  }
}
