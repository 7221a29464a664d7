package qoa.verify.internal.schedule;

import qoa.heuristic.WaitingAssignment;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.Tree;

/** The waiting times that a tree is given when it comes with none. */
public final class TreeSchedules {
  private TreeSchedules() {}

  /** A schedule with the most QoA that the tree allows at a deadline. */
  public static Schedule atDeadline(Network network, Tree tree, int deadline) {
    return WaitingAssignment.schedule(network, tree, deadline);
  }

  /** A schedule that collects every source in the tree, in the fewest slots. */
  public static Schedule quickest(Network network, Tree tree) {
    WaitingAssignment assignment = new WaitingAssignment(network, tree);
    return assignment.schedule(assignment.fullDeadline());
  }
}
