/**
 * The interface of every algorithm, Waiting-Assignment, and the paper's heuristics. It uses {@code
 * qoa.instances}.
 */
@NullMarked
package qoa.heuristic;

import org.jspecify.annotations.NullMarked;
