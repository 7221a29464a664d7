/**
 * Runs algorithms, and lets nothing of theirs through that the checker has not passed.
 *
 * <p>Start at {@link qoa.verify.Qoa} to solve or check one network, at {@link
 * qoa.verify.Comparison} to run many, and at {@link qoa.verify.Gaps} to assert on a heuristic in a
 * test. {@link qoa.verify.ResultsFolder} stores the rows of a comparison, and {@link
 * qoa.verify.Regression} judges them.
 *
 * <p>It uses the other three modules, the checker, and the internal packages behind it. Running
 * never uses storing or judging.
 */
@NullMarked
package qoa.verify;

import org.jspecify.annotations.NullMarked;
