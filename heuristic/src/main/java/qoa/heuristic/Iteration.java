package qoa.heuristic;

import java.util.Optional;
import qoa.instances.Schedule;

/**
 * One line of a chain's trace.
 *
 * @param number counted from 1; 0 is the starting tree
 * @param move the move drawn; absent at the start
 * @param accepted whether the tree changed
 * @param schedule the tree after this iteration, optimally scheduled
 */
public record Iteration(int number, Optional<Move> move, boolean accepted, Schedule schedule) {}
