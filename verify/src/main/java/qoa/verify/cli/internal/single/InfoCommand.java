package qoa.verify.cli.internal.single;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import qoa.instances.Network;
import qoa.instances.format.NetworkFiles;
import qoa.verify.cli.internal.console.Action;
import qoa.verify.cli.internal.options.InputOptions;
import qoa.verify.cli.internal.options.JsonOption;

/** {@code qoa info}. */
@Command(
    name = "info",
    description = "Show what was understood of a network's file.",
    footer = "  qoa info motes.csv --range 6 --sink 1")
public final class InfoCommand extends Action {
  private static final int MAX_IDS_SHOWN = 10;

  @Parameters(paramLabel = "FILE", description = "The network.")
  private Path file;

  @Mixin private final JsonOption json = new JsonOption();

  @Mixin private final InputOptions input = new InputOptions();

  @Override
  public Integer call() {
    Network network = readQuietly(file, input);
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("instance", network.name());
    fields.put("nodes", network.size());
    fields.put("links", network.linkCount());
    if (network.sinkCount() == 1) {
      fields.put("sink", network.id(network.sink()));
    } else {
      fields.put(
          "sink_nodes", shown(Arrays.stream(network.sinks()).mapToObj(network::id).toList()));
    }
    RuleFields.add(fields, network);
    fields.put("sources", network.sourceCount());
    fields.put("relays", network.size() - network.sourceCount() - network.sinkCount());
    fields.put("reachable_sources", network.reachableSourceCount());
    fields.put(
        "depth",
        IntStream.range(0, network.size())
            .map(network::hops)
            .filter(hops -> hops != Network.UNREACHABLE)
            .max()
            .orElse(0));
    fields.put("unreachable", network.unreachableCount());
    List<String> ids =
        IntStream.range(0, network.size())
            .filter(node -> network.hops(node) == Network.UNREACHABLE)
            .mapToObj(network::id)
            .toList();
    if (json.wanted || !ids.isEmpty()) {
      fields.put("unreachable_nodes", shown(ids));
    }
    fields.put(
        "dimensions",
        network.positions().stream()
            .mapToInt(position -> position.coordinates().size())
            .max()
            .orElse(0));
    fields.put("sha256", NetworkFiles.hash(network));
    print(fields, json.wanted);
    return DONE;
  }

  private Object shown(List<String> ids) {
    return json.wanted
        ? ids
        : ids.stream()
            .limit(MAX_IDS_SHOWN)
            .collect(Collectors.joining(", ", "", ids.size() > MAX_IDS_SHOWN ? ", ..." : ""));
  }
}
