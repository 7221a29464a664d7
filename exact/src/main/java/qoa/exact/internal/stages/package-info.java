/**
 * The stages of {@code exact}, which {@link qoa.exact.internal.stages.Technique} lists, and the
 * {@link qoa.exact.internal.stages.Scheduler} that runs them. It uses all the other internal
 * packages.
 */
@NullMarked
package qoa.exact.internal.stages;

import org.jspecify.annotations.NullMarked;
