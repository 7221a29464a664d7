package qoa.verify.cli.internal.options;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qoa.heuristic.Settings;

/** The option that says how hard a tree's slots are searched for. */
public final class TreeWorkOption {
  public static final String NAME = "--tree-work";

  @Option(
      names = NAME,
      paramLabel = "UNITS",
      description =
          "Under protocol interference, the counted work of the search for a tree's slots"
              + " (default: 3, or the baseline's).")
  private @Nullable Double units;

  public Settings applyTo(Settings settings) {
    return units == null ? settings : settings.withTreeWork(units);
  }
}
