/**
 * The tests that a paired check makes, on plain numbers. It uses nothing else of {@code
 * qoa.verify}.
 */
@NullMarked
package qoa.verify.internal.statistics;

import org.jspecify.annotations.NullMarked;
