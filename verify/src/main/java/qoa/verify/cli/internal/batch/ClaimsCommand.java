package qoa.verify.cli.internal.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import qoa.instances.Network;
import qoa.verify.claims.Claims;
import qoa.verify.claims.Counterexample;
import qoa.verify.claims.Finding;
import qoa.verify.cli.internal.console.Action;
import qoa.verify.cli.internal.console.ProgressDisplay;
import qoa.verify.cli.internal.console.Shell;
import qoa.verify.cli.internal.options.InputOptions;
import qoa.verify.cli.internal.options.JsonOption;
import qoa.verify.cli.internal.options.Outputs;
import qoa.verify.cli.internal.options.SearchOptions;
import qoa.verify.internal.files.FileKind;

/** {@code qoa claims}. */
@Command(
    name = "claims",
    description =
        "Test the paper's claims against exact answers. The cases always include every network of up to 9 nodes with one cycle. Exits 1 only if a true theorem fails.",
    footer = "  qoa claims my-field.json --out counterexamples")
public final class ClaimsCommand extends Action {
  @Parameters(paramLabel = "FILE", description = "Networks to test beside the built-in cases.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "For the counterexamples (default: ${DEFAULT-VALUE}).")
  private Path folder = Path.of("counterexamples");

  @Option(
      names = "--nodes",
      paramLabel = "N",
      description =
          "Test all connected networks of up to N nodes, at most 7 (default: ${DEFAULT-VALUE}).")
  private int nodes = 6;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "The number of random networks (default: ${DEFAULT-VALUE}).")
  private int count = 2000;

  @Mixin private final JsonOption json = new JsonOption();

  @Mixin private final SearchOptions search = new SearchOptions();
  @Mixin private final InputOptions input = new InputOptions();

  @Mixin private final Outputs outputs = new Outputs();

  @Override
  public Integer call() {
    Outputs.checkWritable(folder.resolve("any"));
    List<Network> own = files.stream().map(file -> read(file, input)).toList();
    List<Finding> findings;
    try (ProgressDisplay display = progress()) {
      findings = Claims.test(own, nodes, count, search.settings(), display);
    }
    findings.forEach(this::checkFiles);
    List<Map<String, @Nullable Object>> described = findings.stream().map(this::describe).toList();
    if (json.wanted) {
      printJson(Map.of("claims", described));
    } else {
      out()
          .println(
              "\nHolds means that no counterexample was found in those cases. It is not a proof.");
    }
    List<Finding> faults =
        findings.stream()
            .filter(finding -> finding.theorem() && finding.counterexample().isPresent())
            .toList();
    faults.forEach(
        finding ->
            tell(finding.id() + " is a true theorem, so its failure is a fault in an algorithm"));
    return faults.isEmpty() ? DONE : CHECK_FAILED;
  }

  private void checkFiles(Finding finding) {
    Path own = folder.resolve(finding.id());
    finding
        .counterexample()
        .ifPresent(
            example -> {
              outputs.writing(Map.of(Counterexample.networkFile(own), FileKind.NETWORK_JSON));
              example
                  .scheduleFiles(own)
                  .forEach(file -> outputs.writing(Map.of(file, FileKind.SCHEDULE)));
            });
  }

  /** Saves a finding's counterexample, prints it unless JSON is wanted, and returns its fields. */
  private Map<String, @Nullable Object> describe(Finding finding) {
    Path own = folder.resolve(finding.id());
    List<String> commands =
        finding.counterexample().map(example -> example.save(own)).orElse(List.of()).stream()
            .map(Shell::qoa)
            .toList();
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("id", finding.id());
    fields.put("claim", finding.statement());
    fields.put("verdict", finding.verdict());
    fields.put("cases", finding.cases());
    fields.put("refuting_cases", finding.refutingCases());
    fields.put("refuted_on_files", finding.refutedOn());
    fields.put(
        "counterexample",
        finding
            .counterexample()
            .map(
                example ->
                    new TreeMap<>(
                        Map.of(
                            "network",
                            Counterexample.networkFile(own).toString(),
                            "nodes",
                            example.network().size(),
                            "deadline",
                            example.deadline(),
                            "detail",
                            example.detail(),
                            "commands",
                            commands)))
            .orElse(null));
    fields.put("measurements", finding.measurements());
    if (!json.wanted) {
      out()
          .printf(
              Locale.ROOT,
              "%-29s %-8s %s cases%n",
              finding.id(),
              finding.verdict(),
              (finding.refutingCases() > 0 ? "by " + finding.refutingCases() + " of " : "in ")
                  + finding.cases());
      List<String> lines = new ArrayList<>(List.of(finding.statement()));
      finding.refutedOn().forEach(name -> lines.add("Refuted on your file " + name + "."));
      finding
          .counterexample()
          .ifPresent(
              example ->
                  lines.add(
                      "Counterexample of "
                          + example.network().size()
                          + " nodes and "
                          + example.network().linkCount()
                          + " links: "
                          + example.detail()));
      commands.forEach(command -> lines.add("  " + command));
      lines.addAll(finding.measurements());
      lines.forEach(line -> out().println("    " + line));
    }
    return fields;
  }
}
