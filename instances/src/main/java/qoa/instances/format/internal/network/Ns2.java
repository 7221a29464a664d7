package qoa.instances.format.internal.network;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qoa.instances.InputException;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.draft.NetworkDraft;
import qoa.instances.format.internal.draft.PendingNodes;
import qoa.instances.format.internal.text.Decimals;
import qoa.instances.format.internal.text.TextFile;

/**
 * A scenario of ns-2, as setdest, BonnMotion and people write them: the starting positions are the
 * commands {@code $node_(7) set X_ 12.5}. A script that computes its positions is refused.
 */
final class Ns2 implements Format {
  private static final Pattern PLACE = Pattern.compile("\\$(\\S++)\\s++set\\s++([XYZ])_\\s++(.*)");
  private static final Pattern ELEMENT = Pattern.compile("(\\w++)\\(([^()]++)\\)");
  private static final Pattern MOVE =
      Pattern.compile(
          "setdest\\s++\\S++\\s++\\S++\\s++([^\\s\"}]++)|\\sset\\s++[XYZ]_\\s|random-motion\\s++1");
  private static final Pattern NODE_COUNT = Pattern.compile("set\\s++\\w++\\(nn\\)\\s++(\\d{1,9})");

  @Override
  public String name() {
    return "ns2";
  }

  @Override
  public String title() {
    return "an ns-2 scenario";
  }

  @Override
  public boolean hasSignature(Input input) {
    return input
        .firstLines()
        .anyMatch(line -> line.startsWith("$") && PLACE.matcher(line).matches());
  }

  @Override
  public void read(Input input, NetworkDraft draft) {
    TextFile file = input.file();
    Script script = new Script();
    file.forEachLine(
        (line, text) ->
            Arrays.stream(text.split(";", -1))
                .map(String::strip)
                .takeWhile(command -> !command.startsWith("#"))
                .forEach(command -> script.accept(line, command)));
    List<PendingNodes.Node> nodes = script.nodes.list();
    boolean heights = nodes.stream().anyMatch(node -> node.attributes().containsKey("z"));
    for (PendingNodes.Node node : nodes) {
      if (!node.attributes().keySet().containsAll(List.of("x", "y"))) {
        throw file.error(node.line(), InputException.quote(node.id()) + " needs both X_ and Y_");
      }
      if (heights) {
        node.attributes().putIfAbsent("z", "0");
      }
    }
    // The nodes of one array go by their indices, and others by their variables.
    List<String> arrays = nodes.stream().map(node -> part(node.id(), 1)).distinct().toList();
    script.nodes.addTo(file, draft, node -> arrays.size() == 1 ? part(node.id(), 2) : node.id());
    draft.linkByRange();
    if (script.firstMove > 0) {
      file.notice(
          "nodes move, first on line " + script.firstMove + "; their starting positions were read");
    }
    if (script.count > nodes.size()) {
      file.notice("it has " + script.count + " nodes; those with no position were left out");
    }
  }

  private static String part(String variable, int group) {
    Matcher element = ELEMENT.matcher(variable);
    return element.matches() ? element.group(group) : variable;
  }

  private static final class Script {
    private final PendingNodes nodes = new PendingNodes();
    private long firstMove;
    private int count;

    void accept(long line, String command) {
      Matcher place = PLACE.matcher(command);
      if (place.matches()) {
        String value = place.group(3).replace("\"", "");
        if (place.group(1).contains("$") || !Decimals.isNumber(value)) {
          throw new InputException(
              "the script computes its positions, and qoa does not run it; have it print id,x,y for each node");
        }
        String axis = place.group(2).toLowerCase(Locale.ROOT);
        String old = nodes.get(line, place.group(1), Map.of()).attributes().put(axis, value);
        if (old != null && !Decimals.areEqual(old, value)) {
          throw new InputException(
              InputException.quote(place.group(1))
                  + " is placed twice; if the file holds several networks, save each as a file of its own");
        }
        return;
      }
      Matcher move = MOVE.matcher(command);
      if (firstMove == 0
          && move.find()
          && (move.group(1) == null || Decimals.approximate(move.group(1)) != 0)) {
        firstMove = line;
      }
      Matcher nodeCount = NODE_COUNT.matcher(command);
      count = nodeCount.matches() ? Integer.parseInt(nodeCount.group(1)) : count;
    }
  }
}
