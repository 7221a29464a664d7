package qoa.verify.internal.solving;

import java.util.function.Consumer;
import java.util.function.Supplier;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.verify.Row;
import qoa.verify.internal.rows.Objectives;

/** Chooses the {@link Solving} of a deadline, or of {@link Row#NO_DEADLINE}. */
public final class Solvings {
  private Solvings() {}

  public static Solving of(
      Network network,
      int deadline,
      Settings settings,
      Consumer<String> notices,
      Consumer<Supplier<String>> progress) {
    return switch (Objectives.at(deadline)) {
      case QOA -> new QoaSolving(network, deadline, settings, notices, progress);
      case LATENCY -> new LatencySolving(network, settings, notices, progress);
    };
  }
}
