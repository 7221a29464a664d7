package qoa.heuristic;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import qoa.instances.InputException;

/** How an algorithm runs. Immutable: each {@code with} method returns a copy. */
public final class Settings {
  /** How GIT chooses among paths with equally few hops. */
  public enum GitTies {
    /** By metres where positions are known, else at random. */
    AUTO,
    /** The shortest path in metres. */
    METRES,
    /** At random, from the seed. */
    RANDOM
  }

  private long seed = 1;
  private Duration timeLimit = Duration.ofSeconds(60);
  private double workLimit = Double.POSITIVE_INFINITY;
  private double treeWork = 3;
  private int threads = 1;
  private double alpha = 0.2;
  private double beta = 2;
  private int iterations = 50;
  private GitTies gitTies = GitTies.AUTO;
  private double effort = 1;
  private @Nullable Consumer<Iteration> trace;
  private @Nullable Consumer<String> log;
  private Consumer<Result> progress = result -> {};

  private Settings() {}

  /** Seed 1, 60 seconds, one thread, and the paper's alpha, beta and iterations. */
  public static Settings defaults() {
    return new Settings();
  }

  private Settings with(Consumer<Settings> change) {
    Settings copy = new Settings();
    copy.seed = seed;
    copy.timeLimit = timeLimit;
    copy.workLimit = workLimit;
    copy.treeWork = treeWork;
    copy.log = log;
    copy.threads = threads;
    copy.alpha = alpha;
    copy.beta = beta;
    copy.iterations = iterations;
    copy.gitTies = gitTies;
    copy.effort = effort;
    copy.trace = trace;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }

  private static void require(boolean condition, String rule) {
    if (!condition) {
      throw new InputException(rule);
    }
  }

  /** Sets the seed of all random choices. */
  public Settings withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /** Sets the wall-clock limit of one solve. */
  public Settings withTimeLimit(Duration timeLimit) {
    require(!timeLimit.isNegative(), "the time limit must not be negative");
    return with(copy -> copy.timeLimit = timeLimit);
  }

  /**
   * Sets the counted work after which a search stops. A unit is roughly a second of one core. With
   * one thread, a seed and this limit give one result on any machine, unless the time limit comes
   * first. The default is infinity.
   */
  public Settings withWorkLimit(double units) {
    require(units >= 0, "the work limit must be a number from 0 up");
    return with(copy -> copy.workLimit = units);
  }

  /**
   * Sets the counted work with which a tree is scored where its slots take a search, as under
   * protocol interference. That search has one thread and a seed of its own. The default is 3.
   */
  public Settings withTreeWork(double units) {
    require(units >= 0 && Double.isFinite(units), "the tree work must be a number from 0 up");
    return with(copy -> copy.treeWork = units);
  }

  /** Sets how many threads one solve may use. */
  public Settings withThreads(int threads) {
    require(threads >= 1 && threads <= 1024, "threads must be from 1 to 1024");
    return with(copy -> copy.threads = threads);
  }

  /** Sets alpha: a chain accepts a move with probability at most exp(-alpha). */
  public Settings withAlpha(double alpha) {
    require(alpha >= 0 && Double.isFinite(alpha), "alpha must be a number from 0 up");
    return with(copy -> copy.alpha = alpha);
  }

  /** Sets beta: the larger it is, the greedier a chain. */
  public Settings withBeta(double beta) {
    require(beta >= 0 && Double.isFinite(beta), "beta must be a number from 0 up");
    return with(copy -> copy.beta = beta);
  }

  /** Sets the number of timer expiries for which a chain runs. */
  public Settings withIterations(int iterations) {
    require(iterations >= 0, "iterations must not be negative");
    return with(copy -> copy.iterations = iterations);
  }

  /** Sets GIT's tie rule. */
  public Settings withGitTies(GitTies gitTies) {
    return with(copy -> copy.gitTies = gitTies);
  }

  /** Sets the work that {@code guided} does, as a multiple of its default. */
  public Settings withEffort(double effort) {
    require(effort >= 0 && Double.isFinite(effort), "effort must be a number from 0 up");
    return with(copy -> copy.effort = effort);
  }

  /** Sets who is shown each iteration of a chain. */
  public Settings withTrace(Consumer<Iteration> trace) {
    return with(copy -> copy.trace = trace);
  }

  /**
   * Sets who is shown the best schedule and bound as they move, perhaps from another thread. What
   * it throws ends the solve, and is thrown to the caller.
   */
  public Settings withProgress(Consumer<Result> progress) {
    return with(copy -> copy.progress = progress);
  }

  /**
   * Sets who is shown the solver's log, line by line and perhaps from another thread. It is for
   * people to read, and its form may change.
   */
  public Settings withLog(Consumer<String> log) {
    return with(copy -> copy.log = log);
  }

  /** The seed of all random choices. */
  public long seed() {
    return seed;
  }

  /** The wall-clock limit of one solve. */
  public Duration timeLimit() {
    return timeLimit;
  }

  /** The counted work after which a search stops. */
  public double workLimit() {
    return workLimit;
  }

  /** The counted work with which a tree is scored. */
  public double treeWork() {
    return treeWork;
  }

  /** Who is shown the solver's log. */
  public Optional<Consumer<String>> log() {
    return Optional.ofNullable(log);
  }

  /** How many threads one solve may use. */
  public int threads() {
    return threads;
  }

  /** The paper's alpha. */
  public double alpha() {
    return alpha;
  }

  /** The paper's beta. */
  public double beta() {
    return beta;
  }

  /** The number of timer expiries for which a chain runs. */
  public int iterations() {
    return iterations;
  }

  /** GIT's tie rule. */
  public GitTies gitTies() {
    return gitTies;
  }

  /** The work that {@code guided} does, as a multiple of its default. */
  public double effort() {
    return effort;
  }

  /** Who is shown the best schedule and bound as they move. */
  public Consumer<Result> progress() {
    return progress;
  }

  Optional<Consumer<Iteration>> trace() {
    return Optional.ofNullable(trace);
  }
}
