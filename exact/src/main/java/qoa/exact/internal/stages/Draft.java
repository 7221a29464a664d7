package qoa.exact.internal.stages;

import qoa.instances.Schedule;

/** A schedule in the graph's numbers, with the guidance under which to anneal it. */
@SuppressWarnings("ArrayRecordComponent") // never written or compared
record Draft(Schedule local, int qoa, double[][] guidance) {}
