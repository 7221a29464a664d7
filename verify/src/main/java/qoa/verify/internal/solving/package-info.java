/**
 * The one path from an algorithm to a checked solution, for a single solve and for a comparison
 * alike. It uses {@code outside}.
 */
@NullMarked
package qoa.verify.internal.solving;

import org.jspecify.annotations.NullMarked;
