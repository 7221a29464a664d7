package qoa.verify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import qoa.exact.CountingBound;
import qoa.exact.MinDeadline;
import qoa.exact.Sweep;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.format.CertificateFiles;
import qoa.instances.format.ScheduleFiles;
import qoa.instances.internal.rules.Scope;
import qoa.instances.internal.rules.Shortcut;
import qoa.verify.internal.files.SetFiles;
import qoa.verify.internal.schedule.Certificates;

/** Solves one network of a set, and writes each answer's schedule and certificate. */
final class SetAnswers {
  private final Path folder;
  private final Network network;
  private final Optional<Instance> stored;
  private final Settings settings;
  private final List<Map<String, Object>> entries = new ArrayList<>();
  private int open;

  /** Takes the network as the set held it before, if it did. */
  SetAnswers(Path folder, Network network, Optional<Instance> stored, Settings settings) {
    this.folder = folder;
    this.network = network;
    this.stored = stored;
    this.settings = settings;
  }

  void solve(List<Integer> deadlines) {
    Sweep sweep = new Sweep(network);
    for (int deadline : deadlines) {
      long start = System.nanoTime();
      Result result = sweep.solve(deadline, settings);
      Optional<Answer> old = storedAt(deadline);
      if (result.proof() != Proof.CERTIFICATE
          && old.map(Answer::bound).orElse(Integer.MAX_VALUE) > result.bound()) {
        result =
            Certificates.search(
                network, deadline, result, settings, (System.nanoTime() - start) / 1e9);
      }
      open += keep(deadline, result, old).status() == Status.OPTIMAL ? 0 : 1;
    }
  }

  /**
   * Stores the refutation and the quickest schedule, and returns the manifest's fields for them.
   */
  Map<String, Object> solveForLatency() {
    MinDeadline found = MinDeadline.solve(network, settings);
    Optional<Answer> refuted = storedRefutation(found.lowerBound() - 1, found.deadline());
    if (refuted.isEmpty()) {
      found.certify();
    }
    LatencyAnswer answer = LatencyAnswer.check(network, found, 0);
    int best =
        stored
            .flatMap(instance -> instance.storedAnswer(Row.NO_DEADLINE))
            .map(old -> Math.min(old.deadline(), answer.latency()))
            .orElse(answer.latency());
    int bound = refuted.map(old -> old.deadline() + 1).orElse(answer.bound());
    Proof proof = refuted.map(Answer::proof).orElse(answer.proof());
    if (bound > 0) {
      keep(
          bound - 1,
          bound == answer.bound() ? found.refutation() : refuted.orElseThrow().result(),
          storedAt(bound - 1));
    }
    Scope.withClashes(Shortcut.TIME_SHIFT).require("a set of latencies", network);
    keep(best, Result.of(answer.schedule().shifted(best - answer.latency())), storedAt(best));
    open += Status.meets(best, bound) ? 0 : 1;
    return fields(best, bound, proof);
  }

  private Optional<Answer> storedAt(int deadline) {
    return stored.flatMap(instance -> instance.storedAnswer(deadline));
  }

  /** The last stored answer in a range of deadlines whose certificate leaves out some source. */
  private Optional<Answer> storedRefutation(int from, int until) {
    return IntStream.range(Math.max(0, from), until)
        .mapToObj(this::storedAt)
        .flatMap(Optional::stream)
        .filter(old -> old.bound() < network.reachableWeight())
        .reduce((earlier, later) -> later);
  }

  private Answer keep(int deadline, Result result, Optional<Answer> old) {
    Answer found = Answer.check("exact", network, deadline, result, 0);
    Answer answer = old.map(other -> bestOfBoth(found, other, deadline)).orElse(found);
    ScheduleFiles.write(
        network, answer.result().schedule(), SetFiles.schedule(folder, network.name(), deadline));
    Result bounded =
        answer.result().certificate().isPresent()
            ? answer.result()
            : CountingBound.addTo(answer.result(), network, deadline);
    CertificateFiles.write(
        network,
        deadline,
        bounded.certificate().orElseThrow(),
        SetFiles.certificate(folder, network.name(), deadline));
    Map<String, Object> entry = new LinkedHashMap<>(Map.of("deadline", deadline));
    entry.putAll(fields(answer.qoa(), answer.bound(), answer.proof()));
    entries.add(entry);
    return answer;
  }

  private static Map<String, Object> fields(int best, int bound, Proof proof) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("best", best);
    fields.put("bound", bound);
    fields.put("proof", proof.toString());
    return fields;
  }

  /** A set that is solved again keeps what an earlier and perhaps longer search found. */
  private Answer bestOfBoth(Answer found, Answer old, int deadline) {
    Result bounded =
        Certificates.withBetter(
            network, deadline, found.result(), old.result().certificate().orElseThrow());
    Result scheduled = old.qoa() > found.qoa() ? old.result() : found.result();
    return Answer.check("exact", network, deadline, bounded.withSchedule(scheduled.schedule()), 0);
  }

  /** The manifest's entry for each answer. */
  List<Map<String, Object>> entries() {
    return entries;
  }

  /** How many questions were left with no proved optimum. */
  int open() {
    return open;
  }
}
