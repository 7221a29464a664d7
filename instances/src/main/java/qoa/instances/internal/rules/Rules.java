package qoa.instances.internal.rules;

import java.util.List;
import qoa.instances.Extension;
import qoa.instances.Network;

/** The rule behind each {@link Extension}, and what the rules of a network add up to. */
public final class Rules {
  private Rules() {}

  public static Rule of(Extension extension) {
    return switch (extension) {
      case SEVERAL_SINKS -> new SeveralSinks();
      case WEIGHTS -> new Weights();
      case PROTOCOL_INTERFERENCE -> new ProtocolInterference();
    };
  }

  /** The rules of a network, in the order of their extensions. */
  public static List<Rule> of(Network network) {
    return network.extensions().stream().map(Rules::of).toList();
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
