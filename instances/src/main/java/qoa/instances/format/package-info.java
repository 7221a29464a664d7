/** Reading and writing networks, schedules, certificates and tables. */
@NullMarked
package qoa.instances.format;

import org.jspecify.annotations.NullMarked;
