package qoa.verify.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --schedule}, for every command that finds one. */
final class ScheduleOption {
  @Option(names = "--schedule", paramLabel = "OUT", description = "Write the schedule as CSV.")
  @Nullable Path file;
}
