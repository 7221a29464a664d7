package qoa.exact.internal.base;

import qoa.instances.Clique;

/**
 * Transmissions that clash pairwise, so that a slot holds at most one of them on each channel.
 *
 * @param arcs places in {@link SlotGraph#neighbour}, in ascending order: the neighbour there sends
 *     to the node whose list it is
 * @param clique the same in the network's numbers
 */
@SuppressWarnings("ArrayRecordComponent") // never written, and equal cliques share one array
public record CliqueInequality(int slot, int[] arcs, Clique clique) {}
