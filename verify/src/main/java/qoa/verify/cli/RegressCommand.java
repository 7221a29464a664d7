package qoa.verify.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import qoa.instances.InputException;
import qoa.verify.Baseline;
import qoa.verify.Comparison;
import qoa.verify.Regression;
import qoa.verify.Regression.Check;
import qoa.verify.Regression.Outcome;
import qoa.verify.Results;
import qoa.verify.ResultsFolder;
import qoa.verify.Row;
import qoa.verify.internal.FileKind;

/** {@code qoa regress}. */
@Command(
    name = "regress",
    description = "Exit 1 if a heuristic has become worse than its baseline.",
    footer = {
      "  qoa regress --set quick --baseline baseline.csv --update \\",
      "    --external 'mine=python3 mine.py {instance} {deadline} {seed} {out}'"
    })
final class RegressCommand extends ResultsAction {
  private static final int MAX_FAILURES_SHOWN = 20;
  private static final int MAX_IMPROVEMENTS_SHOWN = 5;

  /** The options of this command that a replay by {@code solve} must not be given. */
  private static final Set<String> NOT_REPLAYED =
      Set.of("--seed", "--threads", "--json", "--set", "--cross-check", "--overwrite");

  @Option(
      names = "--baseline",
      paramLabel = "CSV",
      description = "The QoA that each run must reach.")
  private @Nullable Path baselineFile;

  @Option(names = "--update", description = "Write the baseline from this run.")
  private boolean update;

  @Option(
      names = "--max-gap",
      paramLabel = "GAP",
      description = "Also fail on any gap above this, as 0.2 or 20%%.")
  private @Nullable String maxGap;

  @Option(
      names = "--paired",
      description =
          "For randomised heuristics: judge by a paired test over networks and seeds, not run by"
              + " run.")
  private boolean paired;

  @Option(
      names = "--significance",
      paramLabel = "P",
      description = "Of the paired test (default: ${DEFAULT-VALUE}).")
  private double significance = 0.01;

  @Option(names = "--junit", paramLabel = "OUT", description = "Write JUnit XML.")
  private @Nullable Path junit;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also keep the rows and the report, in place of an earlier check's.")
  private @Nullable Path folder;

  @Option(names = "--json", description = "Print the checks as JSON.")
  private boolean json;

  @Mixin private final ComparisonOptions options = new ComparisonOptions();

  @Override
  public Integer call() {
    double largestGap = largestGap();
    checkFiles();
    Baseline baseline = baseline();
    Comparison comparison = options.comparison(false, this::tell);
    Results results = run(comparison);
    int losses = tellLosses(results);
    Regression regression =
        paired && !update
            ? Regression.paired(results, baseline, largestGap, significance)
            : Regression.of(results, baseline, largestGap);
    Function<Check, String> replay =
        check -> check.row().map(row -> replay(comparison, row)).orElse("");
    if (junit != null) {
      outputs.checkKind(junit, FileKind.JUNIT);
      JUnitXml.write(
          junit,
          regression.checks(),
          replay,
          Stream.concat(results.unreadable().stream(), results.faults().stream()).toList());
    }
    boolean passed = regression.passed() && losses == DONE;
    print(regression, passed, replay);
    if (update && baselineFile != null) {
      if (passed) {
        outputs.checkKind(baselineFile, FileKind.BASELINE);
        String changes = changes(results, baselineFile);
        Baseline.of(results).write(baselineFile);
        tell("wrote " + baselineFile + changes);
      } else {
        tell(baselineFile + " was not written, since the run has failures");
      }
    }
    return losses == OUR_FAULT || regression.passed() ? losses : CHECK_FAILED;
  }

  /** How an update differs from the file that it replaces, so that no loss is recorded unseen. */
  private String changes(Results results, Path old) {
    if (!Files.isRegularFile(old)) {
      return "";
    }
    try {
      Regression changes =
          Regression.of(results, Baseline.read(old, options.readOptions(notice -> {})), 1);
      return ": "
          + having(changes, Outcome.WORSE).size()
          + " row(s) lowered, "
          + having(changes, Outcome.BETTER).size()
          + " raised, "
          + having(changes, Outcome.NEW).size()
          + " added, "
          + having(changes, Outcome.MISSING).size()
          + " removed, "
          + having(changes, Outcome.CHANGED_NETWORK).size()
          + " on a changed network";
    } catch (InputException unreadable) {
      return ", in place of a file that could not be read as a baseline";
    }
  }

  private double largestGap() {
    if (maxGap == null) {
      return 1;
    }
    double gap =
        maxGap.matches("(\\d+\\.?\\d*|\\.\\d+)%?")
            ? Double.parseDouble(maxGap.replace("%", "")) / (maxGap.endsWith("%") ? 100 : 1)
            : 2;
    if (gap > 1) {
      throw new InputException(
          "--max-gap is a share from 0 to 1, or a percentage such as 20%, not "
              + InputException.quote(maxGap));
    }
    return gap;
  }

  private void checkFiles() {
    outputs.writing(update ? baselineFile : null, FileKind.BASELINE);
    if (folder != null) {
      options.checkApartFrom(folder);
      // The last check's rows may serve as the baseline, which is read before they are replaced.
      checkFolder(folder);
    }
    outputs.reading(baselineFile).writing(junit, FileKind.JUNIT);
  }

  private Baseline baseline() {
    if (baselineFile == null) {
      if (update || paired || maxGap == null) {
        throw new InputException("give --baseline; only a check by --max-gap alone needs none");
      }

      return Baseline.empty();
    }

    if (!update && Files.notExists(baselineFile)) {
      throw new InputException(baselineFile, "no such file; write it with --update");
    }
    return update ? Baseline.empty() : Baseline.read(baselineFile, options.readOptions(this::tell));
  }

  /** A check never resumes, since the heuristic may have changed in ways that we cannot see. */
  private Results run(Comparison comparison) {
    Results results;
    try (ProgressDisplay display = progress()) {
      if (folder == null) {
        return comparison.run(display);
      }
      ResultsFolder kept = options.folder(folder, arguments());
      if (kept.recordedCommand()
          .filter(command -> !command.subList(0, Math.min(2, command.size())).contains("regress"))
          .isPresent()) {
        throw new InputException(
            folder, "holds a different experiment (a comparison); choose another folder");
      }

      kept.clear();
      results = kept.run(comparison, display);
    }
    writeReport(folder);
    return results;
  }

  private String replay(Comparison comparison, Row row) {
    List<String> words = new ArrayList<>(List.of("solve"));
    words.addAll(comparison.instance(row.instance()).orElseThrow().arguments());
    words.addAll(
        List.of(
            "--deadline",
            String.valueOf(row.deadline()),
            "--algorithm=" + row.algorithm(),
            "--seed",
            String.valueOf(row.seed())));
    Set<String> ofSolve = CommandSpec.forAnnotatedObject(new SolveCommand()).optionsMap().keySet();
    for (CommandLine.Model.OptionSpec option :
        spec.commandLine().getParseResult().matchedOptionsSet()) {
      String name = option.longestName();
      if (ofSolve.contains(name) && !NOT_REPLAYED.contains(name)) {
        option.originalStringValues().stream()
            .filter(value -> !name.equals("--external") || value.startsWith(row.algorithm() + "="))
            .forEach(value -> words.add(name + "=" + value));
      }
    }
    return Shell.qoa(words);
  }

  private void print(Regression regression, boolean passed, Function<Check, String> replay) {
    List<Check> failures =
        regression.checks().stream().filter(check -> check.outcome().fails()).toList();
    List<Check> better = having(regression, Outcome.BETTER);
    if (json) {
      Function<Check, Map<String, String>> fields =
          check ->
              new TreeMap<>(
                  Map.of(
                      "outcome",
                      check.outcome().toString(),
                      "algorithm",
                      check.algorithm(),
                      "case",
                      check.subject(),
                      "detail",
                      check.detail(),
                      "replay",
                      replay.apply(check)));
      printJson(
          new TreeMap<>(
              Map.of(
                  "passed",
                  passed,
                  "checks",
                  regression.checks().size(),
                  "failures",
                  failures.stream().map(fields).toList(),
                  "improvements",
                  better.stream().map(fields).toList())));
      return;
    }
    for (Check check : failures.subList(0, Math.min(MAX_FAILURES_SHOWN, failures.size()))) {
      out().println(check);
      check.row().ifPresent(row -> out().println("  " + replay.apply(check)));
    }
    if (failures.size() > MAX_FAILURES_SHOWN) {
      out()
          .println(
              "... and "
                  + (failures.size() - MAX_FAILURES_SHOWN)
                  + " more, which --junit and --json list");
    }
    better.stream().limit(MAX_IMPROVEMENTS_SHOWN).forEach(out()::println);
    having(regression, Outcome.PASSED).stream()
        .filter(check -> check.row().isEmpty())
        .forEach(out()::println);
    int fresh = update || baselineFile == null ? 0 : having(regression, Outcome.NEW).size();
    out()
        .println(
            (passed ? "PASSED: " : "FAILED: ")
                + regression.checks().size()
                + " checks, "
                + failures.size()
                + " failed, "
                + better.size()
                + " improved"
                + (fresh > 0 ? ", " + fresh + " not in the baseline" : "")
                + (passed && fresh + better.size() > 0 ? "; --update records them" : ""));
  }

  private static List<Check> having(Regression regression, Outcome outcome) {
    return regression.checks().stream().filter(check -> check.outcome() == outcome).toList();
  }
}
