/**
 * The commands on many networks: sets, comparisons, regressions, reports and the studies of the
 * paper.
 */
@NullMarked
package qoa.verify.cli.internal.batch;

import org.jspecify.annotations.NullMarked;
