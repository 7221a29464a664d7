/**
 * What a comparison runs, as {@code run.json} records it. It uses {@code run} and {@code files}.
 */
@NullMarked
package qoa.verify.internal.experiment;

import org.jspecify.annotations.NullMarked;
