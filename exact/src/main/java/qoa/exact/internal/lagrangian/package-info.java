/**
 * The Lagrangian relaxation of "each node is used once". Its multipliers are called prices, and
 * those of clique inequalities tolls. {@link qoa.exact.internal.lagrangian.LagrangianDual} looks
 * for good ones in floating point, and only {@link qoa.exact.internal.lagrangian.LagrangianBound}
 * proves anything. The package uses {@code base}.
 */
@NullMarked
package qoa.exact.internal.lagrangian;

import org.jspecify.annotations.NullMarked;
