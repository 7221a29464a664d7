/**
 * The networks of a comparison, and the answers that a set stores for them. It uses {@code
 * solving}.
 */
@NullMarked
package qoa.verify.internal.inputs;

import org.jspecify.annotations.NullMarked;
