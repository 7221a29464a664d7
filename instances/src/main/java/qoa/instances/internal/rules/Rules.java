package qoa.instances.internal.rules;

import java.util.EnumSet;
import java.util.Set;
import qoa.instances.Extension;
import qoa.instances.Network;

/** The rule behind each {@link Extension}, and what the rules of a network add up to. */
public final class Rules {
  /** Sinks and weights change what a schedule is worth, and forbid none. */
  private static final class ForbidsNothing implements Rule {
    @Override
    public Set<Shape> shapes() {
      return Set.of();
    }

    @Override
    public Set<Shortcut> shortcuts() {
      return EnumSet.allOf(Shortcut.class);
    }
  }

  private Rules() {}

  public static Rule of(Extension extension) {
    return switch (extension) {
      case SEVERAL_SINKS, WEIGHTS -> new ForbidsNothing();
      case PROTOCOL_INTERFERENCE -> new ProtocolInterference();
    };
  }

  /** Whether every rule of a network leaves a shortcut true. */
  public static boolean allow(Network network, Shortcut shortcut) {
    for (Extension extension : network.extensions()) {
      if (!of(extension).shortcuts().contains(shortcut)) {
        return false;
      }
    }
    return true;
  }

  /** Whether some rule of a network adds constraints of a shape. */
  public static boolean add(Network network, Shape shape) {
    for (Extension extension : network.extensions()) {
      if (of(extension).shapes().contains(shape)) {
        return true;
      }
    }
    return false;
  }
}
