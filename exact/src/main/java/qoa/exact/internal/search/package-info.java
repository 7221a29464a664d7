/**
 * The search for schedules and proofs, whose stages {@link qoa.exact.internal.search.Pipeline}
 * lists. It uses {@code prices}, {@code models} and {@code base}.
 */
@NullMarked
package qoa.exact.internal.search;

import org.jspecify.annotations.NullMarked;
