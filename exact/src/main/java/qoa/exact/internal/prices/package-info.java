/**
 * Bounds from prices on nodes. {@link qoa.exact.internal.prices.PriceSearch} looks for good prices
 * in floating point: it lowers the temperature of the {@link qoa.exact.internal.prices.SoftBound},
 * and minimises that at each. Only {@link qoa.exact.internal.prices.ProvedBound} proves anything.
 * The package uses {@code base}.
 */
@NullMarked
package qoa.exact.internal.prices;

import org.jspecify.annotations.NullMarked;
