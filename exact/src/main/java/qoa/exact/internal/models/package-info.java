/**
 * The problem as other solvers take it: CP-SAT, Choco, LP and MPS files, and plain enumeration. It
 * uses {@code base} and never prices, so that its proofs stand alone.
 */
@NullMarked
package qoa.exact.internal.models;

import org.jspecify.annotations.NullMarked;
