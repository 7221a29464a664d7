package qoa.heuristic;

/**
 * A change of parent that a chain may make.
 *
 * @param node the node whose timer expired
 * @param from its present parent
 * @param to the parent drawn, which may be the present one
 * @param previous the estimate of QoA before the move
 * @param next the estimate of QoA after it
 * @param probability the chance that the move is kept
 */
public record Move(int node, int from, int to, int previous, int next, double probability) {}
