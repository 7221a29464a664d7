package qoa.exact;

import qoa.exact.internal.protocol.ProtocolPipeline;
import qoa.exact.internal.search.Incumbent;
import qoa.exact.internal.search.Pipeline;
import qoa.heuristic.Countdown;
import qoa.heuristic.Settings;
import qoa.instances.Network;

/** Picks the stages of {@code exact} for a network's rule of interference. */
final class Stages {
  private Stages() {}

  /** Works until the gap is closed or the time is up. */
  static void run(
      Network network,
      int deadline,
      Incumbent incumbent,
      Settings settings,
      Countdown countdown,
      boolean useCpSat) {
    if (network.interference().isProtocol()) {
      ProtocolPipeline.run(network, deadline, incumbent, settings, countdown, useCpSat);
    } else {
      Pipeline.run(network, deadline, incumbent, settings, countdown, useCpSat);
    }
  }
}
