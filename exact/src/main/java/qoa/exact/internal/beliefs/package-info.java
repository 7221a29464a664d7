/**
 * Belief propagation, which estimates when each node sends in a random good schedule. It proves
 * nothing, and only steers the search for schedules.
 */
@NullMarked
package qoa.exact.internal.beliefs;

import org.jspecify.annotations.NullMarked;
