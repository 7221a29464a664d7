package qoa.verify.reproduce;

import java.util.OptionalInt;
import qoa.verify.Mean;

/**
 * One of the paper's figures beside ours, all in percent.
 *
 * @param figure what is measured
 * @param paper the paper's value; absent if it has none
 * @param byMetres ours, when GIT breaks ties by metres
 * @param atRandom ours, when it breaks them at random
 */
public record Headline(String figure, OptionalInt paper, Mean byMetres, Mean atRandom) {}
