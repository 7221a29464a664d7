package qoa.verify.cli.internal.options;

import picocli.CommandLine.Option;

/** {@code --cross-check}, for every command that proves optima. */
public final class CrossCheckOption {
  @Option(
      names = "--cross-check",
      description =
          "Solve again with a second engine, and exit 3 if the two contradict each other.")
  public boolean wanted;
}
