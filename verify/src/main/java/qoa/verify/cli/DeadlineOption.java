package qoa.verify.cli;

import picocli.CommandLine.Option;

/** {@code --deadline}, for every command that needs one. */
final class DeadlineOption {
  @Option(
      names = "--deadline",
      paramLabel = "D",
      required = true,
      converter = Deadlines.class,
      description = "The sink's waiting time, in slots.")
  int slots;
}
