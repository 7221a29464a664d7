/**
 * What the harness asks of rows and objectives beyond their public methods, and the rows of a run
 * as they come.
 */
@NullMarked
package qoa.verify.internal.rows;

import org.jspecify.annotations.NullMarked;
