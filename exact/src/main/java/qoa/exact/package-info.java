/**
 * The engines that prove optima, our own heuristic, and the slot model as a file. They use {@code
 * qoa.instances} and {@code qoa.heuristic}, and the internal packages behind them.
 */
@NullMarked
package qoa.exact;

import org.jspecify.annotations.NullMarked;
