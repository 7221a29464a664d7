/**
 * What prices, models and search all stand on: the network as slots, and a solver's thread. It uses
 * none of them.
 */
@NullMarked
package qoa.exact.internal.base;

import org.jspecify.annotations.NullMarked;
