/** The paper's experiments, rerun beside the proven optimum. */
@NullMarked
package qoa.verify.reproduce;

import org.jspecify.annotations.NullMarked;
