package qoa.verify.reproduce;

import qoa.heuristic.Settings;

/**
 * One run in one of the paper's experiments.
 *
 * @param study the experiment
 * @param ties GIT's tie rule
 * @param x the value of what the experiment varies
 * @param instance the field's name
 * @param deadline the deadline
 * @param algorithm the algorithm's name
 * @param qoa its checked QoA
 * @param best the best QoA known
 * @param bound no schedule collects more
 */
public record Observation(
    Study study,
    Settings.GitTies ties,
    double x,
    String instance,
    int deadline,
    String algorithm,
    int qoa,
    int best,
    int bound) {}
