/**
 * Bounds from prices on nodes. {@link qoa.exact.internal.prices.LagrangianDual} looks for good
 * prices in floating point: it lowers the temperature of the {@link
 * qoa.exact.internal.prices.SmoothedDual}, and minimises that at each. Only {@link
 * qoa.exact.internal.prices.LagrangianBound} proves anything. The package uses {@code base}.
 */
@NullMarked
package qoa.exact.internal.lagrangian;

import org.jspecify.annotations.NullMarked;
