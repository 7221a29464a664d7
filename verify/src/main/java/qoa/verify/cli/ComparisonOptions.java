package qoa.verify.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Settings;
import qoa.instances.InputException;
import qoa.instances.format.ReadOptions;
import qoa.verify.Algorithms;
import qoa.verify.Comparison;
import qoa.verify.Inputs;
import qoa.verify.ResultsFolder;

/** The options that {@code compare} and {@code regress} share: what to run, and on what. */
final class ComparisonOptions {
  @Parameters(
      paramLabel = "FILE|DIR",
      description = "Networks, folders of them, or generated sets.")
  private List<Path> paths = new ArrayList<>();

  @Mixin private final SetOption set = new SetOption();

  @Option(
      names = "--deadlines",
      paramLabel = "4..8,10",
      description = "Default: the set's own, or those likely to bind.")
  private @Nullable String deadlines;

  @Option(
      names = "--algorithms",
      paramLabel = "NAME",
      split = ",",
      description = "Ours to run, beside your own. See 'qoa solve --help'.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Seeds for each algorithm, counting up from --seed (default: 1).")
  private int runs = 1;

  @Mixin private final CrossCheckOption crossCheck = new CrossCheckOption();

  @Mixin private final SearchOptions search = new SearchOptions();
  @Mixin private final AlgorithmOptions algorithms = new AlgorithmOptions();
  @Mixin private final InputOptions input = new InputOptions();

  /**
   * With no --algorithms, our heuristics run if {@code besideGuests} or if the user brings none.
   */
  Comparison comparison(boolean besideGuests, Consumer<String> notices) {
    List<Algorithm> chosen = new ArrayList<>(names.stream().map(algorithms::named).toList());
    if (names.isEmpty() && (besideGuests || algorithms.guests().isEmpty())) {
      chosen.addAll(Algorithms.heuristics());
    }
    chosen.addAll(algorithms.guests());
    Settings settings = algorithms.applyTo(search.settings());
    if ((set.chosen == null) == paths.isEmpty()) {
      throw new InputException("give either files and folders, or --set");
    }
    if (set.chosen != null) {
      input.refuseForSet();
    }
    Inputs inputs =
        set.chosen == null
            ? Inputs.read(paths, input.options(notices), Deadlines.list(deadlines), notices)
            : Inputs.of(set.chosen, Deadlines.list(deadlines));
    return new Comparison(
        inputs, chosen.stream().distinct().toList(), runs, settings, crossCheck.wanted);
  }

  ResultsFolder folder(Path out, List<String> arguments) {
    return new ResultsFolder(
        out, Stream.concat(Stream.of("qoa"), arguments.stream()).toList(), algorithms.jars());
  }

  ReadOptions readOptions(Consumer<String> notices) {
    return input.options(notices);
  }

  /** Refuses a results folder whose files would be read as networks next time. */
  void checkApartFrom(Path out) {
    if (paths.stream()
        .anyMatch(
            path -> path.toAbsolutePath().normalize().equals(out.toAbsolutePath().normalize()))) {
      throw new InputException(out, "holds the networks; choose another folder for the results");
    }
  }
}
