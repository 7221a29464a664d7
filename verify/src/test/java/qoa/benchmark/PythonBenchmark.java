package qoa.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.format.NetworkFiles;
import qoa.instances.format.ReadOptions;
import qoa.instances.generate.Family;
import qoa.instances.generate.Member;
import qoa.instances.generate.Parameter;
import qoa.instances.generate.Recipe;
import qoa.verify.Problem;
import qoa.verify.Qoa;
import qoa.verify.internal.wire.Columns;

/**
 * The part "python": the package against loops in this JVM, on the same networks: one that reads
 * each from its JSON text, and one that has them in memory. They take turns, and the first turns
 * only warm them up.
 */
final class PythonBenchmark {
  private static final int COUNT = 5_000;
  private static final int TURNS = 5;
  private static final int WARM_TURNS = 4;

  private PythonBenchmark() {}

  static void run() throws IOException, InterruptedException {
    List<Network> networks =
        Member.series("uniform", Recipe.of(Family.UNIFORM).with(Parameter.NODES, 20), COUNT, 1)
            .stream()
            .map(member -> member.draw().network())
            .toList();
    List<String> texts = networks.stream().map(each -> Columns.of(each).text()).toList();
    Path source = Path.of(System.getProperty("root", "."), "verify/src");
    ProcessBuilder builder =
        new ProcessBuilder(
                System.getProperty("python", "/usr/bin/python3"),
                "-B",
                source.resolve("test/python/benchmark.py").toString(),
                String.valueOf(COUNT))
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("QOA_CLASSPATH", System.getProperty("java.class.path"));
    builder.environment().put("PYTHONPATH", source.resolve("main/python").toString());
    Process python = builder.start();
    System.out.printf(
        "%n5,000 networks of 20 nodes, medians of %d%n  D   solve_many s   loop over texts s   ratio   loop in memory s   ratio   solve adds, ms%n",
        TURNS);
    try (var out = python.outputWriter();
        var in = python.inputReader()) {
      in.readLine();
      for (int deadline : List.of(3, 4, 5)) {
        double[][] figures = new double[4][TURNS];
        for (int turn = deadline == 3 ? -WARM_TURNS : -1; turn < TURNS; turn++) {
          Qoa qoa = Qoa.with(Settings.defaults());
          long start = System.nanoTime();
          int total = 0;
          for (Network network : networks) {
            total += qoa.solve(Problem.atDeadline(network, deadline)).score();
          }
          figures[0][Math.max(0, turn)] = (System.nanoTime() - start) / 1e9;
          start = System.nanoTime();
          for (String text : texts) {
            total +=
                qoa.solve(
                        Problem.atDeadline(
                            NetworkFiles.parse("network", text, ReadOptions.defaults()), deadline))
                    .score();
          }
          figures[3][Math.max(0, turn)] = (System.nanoTime() - start) / 1e9;
          out.write(deadline + "\n");
          out.flush();
          String[] theirs = in.readLine().split(" ", -1);
          if (2 * Integer.parseInt(theirs[0]) != total) {
            throw new AssertionError("Python collected " + theirs[0] + ", and Java " + total / 2);
          }
          figures[1][Math.max(0, turn)] = Double.parseDouble(theirs[1]);
          figures[2][Math.max(0, turn)] = Double.parseDouble(theirs[2]);
        }
        System.out.printf(
            Locale.ROOT,
            "%3d %14.2f %19.2f %7.2f %18.2f %7.2f %16.2f%n",
            deadline,
            median(figures[1]),
            median(figures[3]),
            median(figures[1]) / median(figures[3]),
            median(figures[0]),
            median(figures[1]) / median(figures[0]),
            1000 * median(figures[2]));
      }
    }
    python.waitFor();
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
