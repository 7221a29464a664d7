/**
 * The tests of a paired check and of a report, on plain numbers. It uses nothing else of {@code
 * qoa.verify}.
 */
@NullMarked
package qoa.verify.internal.statistics;

import org.jspecify.annotations.NullMarked;
