/** The problem's types: networks, trees, schedules and certificates. */
@NullMarked
package qoa.instances;

import org.jspecify.annotations.NullMarked;
