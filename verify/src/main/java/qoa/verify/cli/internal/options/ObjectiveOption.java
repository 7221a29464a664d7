package qoa.verify.cli.internal.options;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qoa.instances.InputException;
import qoa.verify.Objective;

/** {@code --objective}, for every command that scores schedules. */
public final class ObjectiveOption {
  @Option(
      names = "--objective",
      paramLabel = "qoa|latency",
      description =
          "Score by the QoA at a deadline (default), or by the slots that it takes to collect every reachable source.")
  public Objective chosen = Objective.QOA;

  /** Refuses a deadline that latency has no use for. */
  public void refuseForLatency(String option, @Nullable Object value) {
    if (!chosen.hasDeadline() && value != null) {
      throw new InputException(
          "--objective latency has no deadline, so it cannot go with " + option);
    }
  }
}
