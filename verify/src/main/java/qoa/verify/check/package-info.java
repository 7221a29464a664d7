/**
 * The independent checker of schedules and certificates. It uses {@code qoa.instances} alone, and
 * so shares no logic with any solver.
 */
@NullMarked
package qoa.verify.check;

import org.jspecify.annotations.NullMarked;
