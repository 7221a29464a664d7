package qoa.verify.cli.internal.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import qoa.verify.Regression;
import qoa.verify.Regression.Check;
import qoa.verify.Regression.Outcome;

/**
 * What {@code regress} prints, as text or as JSON.
 *
 * @param passed also says that no network or case was lost
 * @param replay gives the command that repeats a check's run
 */
record RegressOutput(Regression regression, boolean passed, Function<Check, String> replay) {
  private static final int MAX_FAILURES_SHOWN = 20;
  private static final int MAX_IMPROVEMENTS_SHOWN = 5;

  static List<Check> having(Regression regression, Outcome outcome) {
    return regression.checks().stream().filter(check -> check.outcome() == outcome).toList();
  }

  private List<Check> failures() {
    return regression.checks().stream().filter(check -> check.outcome().fails()).toList();
  }

  Map<String, Object> fields() {
    Map<String, Object> fields = new TreeMap<>();
    fields.put("passed", passed);
    fields.put("checks", regression.checks().size());
    fields.put("failures", fields(failures()));
    fields.put("improvements", fields(having(regression, Outcome.BETTER)));
    fields.put("worst_networks", fields(regression.worstNetworks()));
    return fields;
  }

  private List<Map<String, String>> fields(List<Check> checks) {
    List<Map<String, String>> all = new ArrayList<>();
    for (Check check : checks) {
      Map<String, String> fields = new TreeMap<>();
      fields.put("outcome", check.outcome().toString());
      fields.put("algorithm", check.algorithm());
      fields.put("case", check.subject());
      fields.put("detail", check.detail());
      fields.put("replay", replay.apply(check));
      all.add(fields);
    }
    return all;
  }

  /** New cases are worth a word only where a baseline was checked. */
  List<String> lines(boolean hasBaseline) {
    List<String> lines = new ArrayList<>();
    List<Check> failures = failures();
    int hidden = 0;
    for (int index = 0; index < failures.size(); index++) {
      Check check = failures.get(index);
      // A verdict on a whole algorithm is never crowded out by single runs.
      if (index < MAX_FAILURES_SHOWN
          || (check.row().isEmpty() && check.outcome() != Outcome.MISSING)) {
        lines.add(check.toString());
        if (!replay.apply(check).isEmpty()) {
          lines.add("  " + replay.apply(check));
        }
      } else {
        hidden++;
      }
    }
    if (hidden > 0) {
      lines.add("... and " + hidden + " more, which --junit and --json list");
    }
    having(regression, Outcome.BETTER).stream()
        .limit(MAX_IMPROVEMENTS_SHOWN)
        .forEach(check -> lines.add(check.toString()));
    having(regression, Outcome.PASSED).stream()
        .filter(check -> check.row().isEmpty())
        .forEach(check -> lines.add(check.toString()));
    if (!regression.worstNetworks().isEmpty()) {
      lines.add("The worst networks:");
      regression
          .worstNetworks()
          .forEach(
              check ->
                  lines.add(
                      "  " + check.algorithm() + " on " + check.subject() + ": " + check.detail()));
    }
    lines.add(verdict(hasBaseline ? having(regression, Outcome.NEW).size() : 0));
    return lines;
  }

  private String verdict(int fresh) {
    int better = having(regression, Outcome.BETTER).size();
    int undecided = having(regression, Outcome.UNDECIDED).size();
    return (passed ? "PASSED: " : "FAILED: ")
        + regression.checks().size()
        + " checks, "
        + (failures().size() - undecided)
        + " failed, "
        + (undecided > 0 ? undecided + " undecided, " : "")
        + better
        + " improved"
        + (fresh > 0 ? ", " + fresh + " not in the baseline" : "")
        + (passed && fresh + better > 0 ? "; --update records them" : "");
  }
}
