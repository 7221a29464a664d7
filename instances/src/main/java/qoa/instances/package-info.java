/**
 * The problem's types: networks, trees, schedules and certificates. They use nothing else of qoa.
 */
@NullMarked
package qoa.instances;

import org.jspecify.annotations.NullMarked;
