/**
 * Reading and writing networks, schedules, certificates and tables. It uses {@code qoa.instances},
 * and the readers in the internal packages behind it.
 */
@NullMarked
package qoa.instances.format;

import org.jspecify.annotations.NullMarked;
