package qoa.verify.cli.internal.options;

import picocli.CommandLine.Option;

/** {@code --deadline}, for every command that needs one. */
public final class DeadlineOption {
  @Option(
      names = "--deadline",
      paramLabel = "D",
      required = true,
      converter = Deadlines.class,
      description = "The sink's waiting time, in slots.")
  public int slots;
}
