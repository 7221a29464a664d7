package qoa.verify.cli.internal.options;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.verify.Objective;
import qoa.verify.Problem;

/** {@code --deadline}, for a command on one network that can score by latency instead. */
public final class DeadlineOrLatency {
  @Option(
      names = "--deadline",
      paramLabel = "D",
      converter = Deadlines.class,
      description = "The sink's waiting time, in slots. Required, unless latency is the objective.")
  private @Nullable Integer slots;

  @Mixin private final ObjectiveOption objective = new ObjectiveOption();

  /** Refuses a command that has both, or neither. */
  public Objective objective() {
    objective.refuseForLatency("--deadline", slots);
    if (objective.chosen.hasDeadline() && slots == null) {
      throw new InputException(
          "Missing required option: '--deadline=D'; or give --objective latency");
    }
    return objective.chosen;
  }

  public Problem on(Network network) {
    return slots == null ? Problem.leastLatency(network) : Problem.atDeadline(network, slots);
  }

  /** The option as it was given, if it was. */
  public List<String> arguments() {
    return slots == null ? List.of() : List.of("--deadline", String.valueOf(slots));
  }

  public int slots() {
    return requireNonNull(slots);
  }
}
