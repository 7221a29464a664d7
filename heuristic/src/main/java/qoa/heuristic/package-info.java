/** The interface of every algorithm, the paper's heuristics, and our own search. */
@NullMarked
package qoa.heuristic;

import org.jspecify.annotations.NullMarked;
