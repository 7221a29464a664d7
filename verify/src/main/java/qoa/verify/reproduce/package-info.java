/**
 * The paper's experiments, rerun beside the proven optimum. It uses {@code qoa.verify} and the
 * generators.
 */
@NullMarked
package qoa.verify.reproduce;

import org.jspecify.annotations.NullMarked;
