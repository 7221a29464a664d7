package qoa.instances.internal.rules;

import java.util.EnumSet;
import java.util.Set;

/** When v sends to p, no other node that p hears sends in that slot on that channel. */
final class ProtocolInterference implements Rule {
  @Override
  public Set<Shape> shapes() {
    return EnumSet.of(Shape.CLASH);
  }

  /**
   * A lone send never fails, the rule is the same in every slot, and it looks at two sends of one
   * slot at a time. Nodes hear each other by a link or by their distance.
   */
  @Override
  public Set<Shortcut> shortcuts() {
    return EnumSet.of(
        Shortcut.ONE_SLOT_PER_SENSOR,
        Shortcut.TIME_SHIFT,
        Shortcut.REACHED_SET_IS_STATE,
        Shortcut.PAIRWISE_CLASHES,
        Shortcut.MUTUAL_HEARING);
  }
}
