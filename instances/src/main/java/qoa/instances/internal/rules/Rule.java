package qoa.instances.internal.rules;

import java.util.Set;

/** A way in which a network departs from problem Z. It may forbid schedules, but allows no more. */
public interface Rule {
  /** The kinds of constraint that it adds. */
  Set<Shape> shapes();

  /** What stays true under it. Each needs a reason, since a false one gives false optima. */
  default Set<Shortcut> shortcuts() {
    return Set.of();
  }
}
