/**
 * Runs the cases of a comparison, and makes their rows. It uses {@code inputs} and {@code solving}.
 */
@NullMarked
package qoa.verify.internal.comparison;

import org.jspecify.annotations.NullMarked;
