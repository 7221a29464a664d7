/** Bounds, the exact engines, the search that prices guide, and the pipeline that joins them. */
@NullMarked
package qoa.exact;

import org.jspecify.annotations.NullMarked;
