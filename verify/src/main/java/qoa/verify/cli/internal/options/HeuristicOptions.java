package qoa.verify.cli.internal.options;

import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import qoa.heuristic.Settings;

/** The options that tune our heuristics. */
public final class HeuristicOptions {
  private static final Settings DEFAULTS = Settings.defaults();

  @Option(
      names = "--alpha",
      paramLabel = "X",
      description = "Of the paper's chains (default: ${DEFAULT-VALUE}).")
  private double alpha = DEFAULTS.alpha();

  @Option(
      names = "--beta",
      paramLabel = "X",
      description = "Of the paper's chains (default: ${DEFAULT-VALUE}).")
  private double beta = DEFAULTS.beta();

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "Of the paper's chains (default: ${DEFAULT-VALUE}).")
  private int iterations = DEFAULTS.iterations();

  @Option(
      names = "--git-ties",
      paramLabel = "metres|random",
      description = "GIT's tie rule (default: metres where positions are known).")
  private Settings.GitTies gitTies = DEFAULTS.gitTies();

  @Option(
      names = "--effort",
      paramLabel = "X",
      description = "The work of guided, as a multiple of its default.")
  private double effort = DEFAULTS.effort();

  @Mixin private final TreeWorkOption treeWork = new TreeWorkOption();

  public Settings applyTo(Settings settings) {
    return treeWork
        .applyTo(settings)
        .withAlpha(alpha)
        .withBeta(beta)
        .withIterations(iterations)
        .withGitTies(gitTies)
        .withEffort(effort);
  }
}
