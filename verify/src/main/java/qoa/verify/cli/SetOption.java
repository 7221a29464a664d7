package qoa.verify.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qoa.instances.generate.BuiltInSet;

/** {@code --set}, for every command that takes a built-in set. */
final class SetOption {
  @Option(
      names = "--set",
      paramLabel = "NAME",
      description = "A built-in set: ${COMPLETION-CANDIDATES}.")
  @Nullable BuiltInSet chosen;
}
