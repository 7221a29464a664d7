package qoa.verify.cli;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import qoa.instances.InputException;
import qoa.verify.Objective;

/** {@code --deadline}, for a command on one network that can score by latency instead. */
final class DeadlineOrLatency {
  @Option(
      names = "--deadline",
      paramLabel = "D",
      converter = Deadlines.class,
      description = "The sink's waiting time, in slots. Required, unless latency is the objective.")
  private @Nullable Integer slots;

  @Mixin private final ObjectiveOption objective = new ObjectiveOption();

  /** Refuses a command that has both, or neither. */
  Objective objective() {
    objective.refuseForLatency("--deadline", slots);
    if (objective.chosen == Objective.QOA && slots == null) {
      throw new InputException(
          "Missing required option: '--deadline=D'; or give --objective latency");
    }
    return objective.chosen;
  }

  int slots() {
    return requireNonNull(slots);
  }
}
