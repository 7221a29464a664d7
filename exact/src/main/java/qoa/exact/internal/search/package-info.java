/**
 * What several stages work on: the incumbent, the log, and schedules that can be built and edited
 * quickly. It uses {@code lagrangian} and {@code base}.
 */
@NullMarked
package qoa.exact.internal.search;

import org.jspecify.annotations.NullMarked;
