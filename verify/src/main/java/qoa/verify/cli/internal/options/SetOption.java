package qoa.verify.cli.internal.options;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qoa.instances.generate.BuiltInSet;

/** {@code --set}, for every command that takes a built-in set. */
public final class SetOption {
  @Option(
      names = "--set",
      paramLabel = "NAME",
      description = "A built-in set: ${COMPLETION-CANDIDATES}.")
  public @Nullable BuiltInSet chosen;
}
