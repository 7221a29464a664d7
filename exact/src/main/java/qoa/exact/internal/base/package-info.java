/**
 * What bounds, models and stages all stand on: the network as slots, the budget of a search, and
 * its threads. It uses none of them.
 */
@NullMarked
package qoa.exact.internal.base;

import org.jspecify.annotations.NullMarked;
