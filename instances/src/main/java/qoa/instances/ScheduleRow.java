package qoa.instances;

import java.util.OptionalInt;

/**
 * One row of a schedule file, in the user's ids and not yet checked in any way.
 *
 * @param node the node's id
 * @param parent the parent's id, or empty for none
 * @param waitingTime absent for a node that does not participate
 */
public record ScheduleRow(String node, String parent, OptionalInt waitingTime) {}
