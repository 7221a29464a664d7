package qoa.instances.format.internal.draft;

import java.util.ArrayList;
import java.util.List;
import qoa.instances.InputException;
import qoa.instances.format.internal.text.Decimals;

/** The nodes of a file that says how many it has, and calls them 1, 2, 3 and so on. */
public final class NumberedNodes {
  private final List<Integer> nodes = new ArrayList<>();

  /** Adds the nodes to a draft, so that those with no link are there too. */
  public NumberedNodes(NetworkDraft draft, int count) {
    for (int id = 1; id <= count; id++) {
      nodes.add(draft.mention(String.valueOf(id)));
    }
  }

  public int size() {
    return nodes.size();
  }

  /** The draft's node for a number. */
  public int get(int id) {
    if (id < 1 || id > size()) {
      throw new InputException("unknown node '" + id + "'; the nodes are 1 to " + size());
    }
    return nodes.get(id - 1);
  }

  public int get(String id) {
    return get(Decimals.requireCount(id));
  }
}
