package qoa.instances.format.internal.network;

import com.fasterxml.jackson.core.JsonToken;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.draft.NetworkDraft;
import qoa.instances.format.internal.text.Decimals;
import qoa.instances.format.internal.text.JsonText;
import qoa.instances.format.internal.text.TextFile;

/**
 * The line of JSON that starts a K7 trace.
 *
 * @param channels empty if it lists none
 * @param nodeCount 0 if it gives none
 */
record TraceHeader(List<String> channels, int nodeCount) {
  static TraceHeader of(Input input) {
    String line = input.start().lines().findFirst().orElse("");
    List<String> channels = new ArrayList<>();
    int[] nodeCount = {0};
    if (line.startsWith("{")) {
      // A spreadsheet pads the line with delimiters.
      JsonText.readLine(
          input.file(),
          line.substring(0, line.lastIndexOf('}') + 1),
          (name, json) -> {
            if (name.equals("node_count")) {
              nodeCount[0] = Math.max(0, Decimals.count(json.getText()));
            } else if (name.equals("channels") && json.currentToken() == JsonToken.START_ARRAY) {
              while (json.nextToken() != JsonToken.END_ARRAY) {
                channels.addAll(ChannelMeans.names(json.getText()));
                json.skipChildren();
              }
            }
          });
    }
    return new TraceHeader(channels.stream().distinct().toList(), nodeCount[0]);
  }

  /** The simulator numbers its nodes from 0. Where the rows do too, those with no row are added. */
  void addUnheardNodes(TextFile file, NetworkDraft draft) {
    int missing = nodeCount - draft.size();
    if (missing <= 0 || draft.isDeclared()) {
      return;
    }
    boolean numbered =
        missing <= draft.size()
            && IntStream.range(0, nodeCount).filter(node -> draft.has(String.valueOf(node))).count()
                == draft.size();
    if (numbered) {
      file.at(
          1,
          () -> IntStream.range(0, nodeCount).forEach(node -> draft.mention(String.valueOf(node))));
    }
    file.notice(
        "its first line counts "
            + nodeCount
            + " nodes; the "
            + missing
            + " with no row "
            + (numbered ? "have no links" : "were left out"));
  }
}
