package qoa.verify.cli;

import java.util.Map;
import qoa.instances.Interference;
import qoa.instances.Network;

/** What a command prints of a network's rules. A network of problem Z has none of these fields. */
final class RuleFields {
  private RuleFields() {}

  static void add(Map<String, Object> fields, Network network) {
    if (network.sinkCount() > 1) {
      fields.put("sinks", network.sinkCount());
    }
    if (network.weighted()) {
      fields.put("total_weight", network.totalWeight());
    }
    Interference interference = network.interference();
    if (interference.isProtocol()) {
      fields.put("interference", "protocol");
      fields.put("channels", interference.channels());
      interference
          .range()
          .ifPresent(
              range ->
                  fields.put("interference_range", range.setScale(Math.max(0, range.scale()))));
    }
  }
}
