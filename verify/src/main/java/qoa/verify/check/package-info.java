/** The independent checker of schedules and certificates. It shares no logic with any solver. */
@NullMarked
package qoa.verify.check;

import org.jspecify.annotations.NullMarked;
