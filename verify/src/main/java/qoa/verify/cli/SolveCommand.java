package qoa.verify.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import qoa.exact.Exact;
import qoa.heuristic.Algorithm;
import qoa.heuristic.PaperAlgorithm;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Certificate;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.format.CertificateFiles;
import qoa.instances.format.ScheduleFiles;
import qoa.instances.internal.rules.Rules;
import qoa.instances.internal.rules.Shortcut;
import qoa.verify.Algorithms;
import qoa.verify.Answer;
import qoa.verify.Failure;
import qoa.verify.LatencyAnswer;
import qoa.verify.Objective;
import qoa.verify.Status;
import qoa.verify.check.CertificateChecker;
import qoa.verify.check.Checker;
import qoa.verify.internal.files.FileKind;
import qoa.verify.internal.schedule.Certificates;

/** {@code qoa solve}. */
@Command(
    name = "solve",
    description = "Solve one network at one deadline, or for the least latency.",
    footer = "  qoa solve field.json --deadline 6 --schedule schedule.csv --certificate proof.json")
final class SolveCommand extends Action {
  @Mixin private final NetworkArgument file = new NetworkArgument();

  @Mixin private final DeadlineOrLatency deadline = new DeadlineOrLatency();

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      completionCandidates = AlgorithmOptions.Names.class,
      description = "One of your own, or of ours (default: exact): ${COMPLETION-CANDIDATES}.")
  private @Nullable String algorithmName;

  @Option(
      names = "--tree",
      paramLabel = "CSV",
      description = "Keep this tree (node,parent), and optimise only the waiting times.")
  private @Nullable Path tree;

  @Mixin private final ScheduleOption schedule = new ScheduleOption();

  @Option(
      names = "--certificate",
      paramLabel = "OUT",
      description = "Write prices that prove the bound, on the QoA or on the latency.")
  private @Nullable Path certificate;

  @Option(
      names = "--trace",
      paramLabel = "OUT",
      description = "Write each iteration of a chain as CSV.")
  private @Nullable Path trace;

  @Mixin private final CrossCheckOption crossCheck = new CrossCheckOption();

  @Mixin private final ReplayOptions replay = new ReplayOptions();

  @Mixin private final JsonOption json = new JsonOption();

  @Mixin private final SearchOptions search = new SearchOptions();
  @Mixin private final InputOptions input = new InputOptions();
  @Mixin private final AlgorithmOptions algorithms = new AlgorithmOptions();

  @Mixin private final Outputs outputs = new Outputs();

  @Override
  public Integer call() {
    Algorithm algorithm =
        algorithms.named(
            algorithmName != null
                ? algorithmName
                : algorithms.guests().size() == 1 ? algorithms.guests().get(0).name() : "exact");
    checkOptions(algorithm);
    Settings settings = algorithms.applyTo(search.settings());
    Network whole = tree == null ? file.read(this, input) : file.readBefore(tree, this, input);
    try {
      if (deadline.objective() == Objective.QOA) {
        solveAtDeadline(algorithm, whole, settings);
      } else {
        solveForLatency(algorithm, whole, settings);
      }
    } catch (Failure failure) {
      tell(failure);
      replay.keep(
          this,
          whole,
          deadline.objective() == Objective.QOA
              ? List.of("--deadline", String.valueOf(deadline.slots()))
              : List.of(),
          failure);
      return CHECK_FAILED;
    }
    return Thread.currentThread().isInterrupted() ? INTERRUPTED : DONE;
  }

  /** A user's algorithm has the limit that it had in the comparison which is replayed. */
  private Settings limited(Algorithm algorithm, Settings settings) {
    return algorithms.guests().contains(algorithm) ? settings : search.afterReading(settings);
  }

  private void solveForLatency(Algorithm algorithm, Network network, Settings settings) {
    Settings limited = limited(algorithm, settings);
    LatencyAnswer answer =
        certificate == null
            ? LatencyAnswer.solve(algorithm, network, limited)
            : LeastDeadline.solve(this, network, limited, certificate).answer();
    answer.notices().forEach(notice -> tell(algorithm.name() + ": " + notice));
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("instance", network.name());
    fields.put("algorithm", algorithm.name());
    fields.put("sources", network.sourceCount());
    RuleFields.add(fields, network);
    fields.put("unreachable", network.unreachableCount());
    fields.put("latency", answer.latency());
    if (answer.proof() != Proof.NONE) {
      fields.put("bound", answer.bound());
      fields.put("status", answer.status().toString());
      fields.put("proof", answer.proof().toString());
    }
    fields.put("seconds", seconds(answer.seconds()));
    finish(fields, network, answer.latency(), answer.schedule());
  }

  private void finish(Map<String, Object> fields, Network network, int score, Schedule found) {
    replay.describe(fields, deadline.objective(), score);
    print(fields, json.wanted);
    if (schedule.file != null) {
      ScheduleFiles.write(network, found, schedule.file);
    }
    replay.keep(this, network, found);
  }

  private void solveAtDeadline(Algorithm algorithm, Network whole, Settings settings) {
    Network network =
        tree == null
            ? whole
            : whole.restrictedTo(ScheduleFiles.readTree(tree, whole, input.options(this::tell)));
    if (trace != null && !Rules.allow(network, Shortcut.PROBLEM_Z)) {
      throw new InputException(
          "a chain moves under the one-hop rule, so its trace would mislead; give --interference one-hop, which builds the same tree");
    }
    TraceFile iterations = new TraceFile(network, deadline.slots());
    Settings limited = limited(algorithm, settings);
    Answer answer =
        solve(algorithm, network, trace == null ? limited : limited.withTrace(iterations::add));
    Map<String, Object> fields = describe(algorithm, whole, answer);
    if (crossCheck.wanted) {
      fields.put("cross_check", crossCheck(algorithm, network, answer, settings));
    }
    finish(fields, whole, answer.qoa(), answer.result().schedule());
    if (certificate != null) {
      writeCertificate(network, answer, certificate);
    }
    if (trace != null) {
      iterations.write(trace);
    }
  }

  private void checkOptions(Algorithm algorithm) {
    replay.check(deadline.objective());
    if (deadline.objective() == Objective.LATENCY
        && (tree != null || trace != null || crossCheck.wanted)) {
      throw new InputException(
          "--tree, --trace and --cross-check need --deadline; 'qoa check --objective latency' gives the latency of a tree");
    }
    if (deadline.objective() == Objective.LATENCY
        && certificate != null
        && !(algorithm instanceof Exact)) {
      throw new InputException(
          "only exact bounds the latency; 'qoa min-deadline --certificate' writes a proof against which any schedule can be checked");
    }
    outputs
        .reading(file.file(), tree)
        .writing(schedule.file, FileKind.SCHEDULE)
        .writing(certificate, FileKind.CERTIFICATE)
        .writing(trace, FileKind.TRACE);
    if (tree != null && certificate != null) {
      throw new InputException(
          "a certificate bounds all trees, so --certificate cannot go with --tree");
    }
    if (trace != null
        && !(algorithm instanceof PaperAlgorithm && algorithm.name().startsWith("approx"))) {
      throw new InputException(
          "--trace is for the chains: approx-1, approx-2, approx-1h and approx-2h");
    }
    if (algorithmName == null && algorithms.guests().size() > 1) {
      throw new InputException("several algorithms were brought in; choose one with --algorithm");
    }
  }

  private Answer solve(Algorithm algorithm, Network network, Settings settings) {
    try (ProgressDisplay display = progress()) {
      long start = System.nanoTime();
      Settings shown = settings.withProgress(result -> display.state(() -> state(network, result)));
      Answer answer = Answer.solve(algorithm, network, deadline.slots(), shown);
      answer.notices().forEach(notice -> tell(algorithm.name() + ": " + notice));
      boolean searchedAlready =
          answer.proof() == Proof.CERTIFICATE
              && (algorithm instanceof Exact || answer.status() == Status.OPTIMAL);
      if (certificate == null || searchedAlready) {
        return answer;
      }
      Result certified =
          Certificates.search(
              network, deadline.slots(), answer.result(), settings, secondsSince(start));
      // A certificate is a part of what exact does, and no work of any other algorithm.
      return Answer.check(
          algorithm.name(),
          network,
          deadline.slots(),
          certified,
          algorithm instanceof Exact ? secondsSince(start) : answer.seconds());
    }
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  private String state(Network network, Result result) {
    return "best "
        + Checker.check(network, deadline.slots(), result.schedule()).qoa()
        + (result.proof() == Proof.NONE
            ? ""
            : ", bound " + Math.min(result.bound(), network.totalWeight()));
  }

  private Map<String, Object> describe(Algorithm algorithm, Network network, Answer answer) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("instance", network.name());
    fields.put("deadline", deadline.slots());
    fields.put("algorithm", algorithm.name());
    if (tree != null) {
      fields.put("fixed_tree", tree.toString());
    }
    fields.put("sources", network.sourceCount());
    RuleFields.add(fields, network);
    fields.put("unreachable", network.unreachableCount());
    fields.put("qoa", answer.qoa());
    fields.put("bound", answer.bound());
    fields.put("status", answer.status().toString());
    fields.put("proof", answer.proof().toString());
    fields.put("seconds", seconds(answer.seconds()));
    return fields;
  }

  private String crossCheck(Algorithm first, Network network, Answer answer, Settings settings) {
    Algorithm second = Algorithms.secondOpinion(first, answer);
    try {
      Answer other = Answer.solve(second, network, deadline.slots(), settings);
      answer.confirmWith(other, first.name() + " and " + second.name());
      boolean same = other.status() == Status.OPTIMAL && other.qoa() == answer.qoa();
      return second.name()
          + (same
              ? " proves the same optimum"
              : " does not contradict it: QoA " + other.qoa() + ", bound " + other.bound());
    } catch (InputException refusal) {
      tell("no cross-check was made: " + refusal.getMessage());
      return "not made";
    }
  }

  private void writeCertificate(Network network, Answer answer, Path to) {
    Certificate prices = answer.result().certificate().orElseThrow();
    CertificateFiles.write(network, deadline.slots(), prices, to);
    if (answer.proof() != Proof.CERTIFICATE) {
      tell(
          "the certificate proves only a bound of "
              + CertificateChecker.bound(network, deadline.slots(), prices)
              + "; the bound of "
              + answer.bound()
              + " rests on "
              + answer.proof());
    }
  }
}
