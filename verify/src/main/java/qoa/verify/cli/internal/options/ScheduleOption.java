package qoa.verify.cli.internal.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --schedule}, for every command that finds one. */
public final class ScheduleOption {
  @Option(names = "--schedule", paramLabel = "OUT", description = "Write the schedule as CSV.")
  public @Nullable Path file;
}
