package qoa.verify;

import qoa.instances.Network;
import qoa.instances.Schedule;

/**
 * An algorithm's worst run in a comparison.
 *
 * @param row the run
 * @param network its network
 * @param schedule the algorithm's schedule
 * @param best the best schedule known
 */
public record WorstCase(Row row, Network network, Schedule schedule, Schedule best) {}
