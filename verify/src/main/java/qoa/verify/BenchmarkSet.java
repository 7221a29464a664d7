package qoa.verify;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import qoa.exact.Exact;
import qoa.exact.MinDeadline;
import qoa.exact.Sweep;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.format.CertificateFiles;
import qoa.instances.format.NetworkFiles;
import qoa.instances.format.ScheduleFiles;
import qoa.instances.generate.Family;
import qoa.instances.generate.Member;
import qoa.instances.generate.Recipe;
import qoa.verify.internal.files.Folders;
import qoa.verify.internal.files.JsonObject;
import qoa.verify.internal.files.SetFiles;
import qoa.verify.internal.run.Parallel;

/** A folder of generated networks with a manifest, and perhaps their solved answers. */
public final class BenchmarkSet {
  private final List<Member> members;
  private final List<Integer> deadlines;

  /** With no deadlines, each network gets its own: if the set is solved, those that bind. */
  public BenchmarkSet(List<Member> members, List<Integer> deadlines) {
    this.members = List.copyOf(members);
    this.deadlines = List.copyOf(deadlines);
  }

  /**
   * Writes the networks, and the manifest last.
   *
   * @param solving the settings with which to solve each deadline, if the set is to be solved
   * @param progress is told each network's name when it is done
   * @return how many of the answers are not proved optimal
   * @throws InputException if the folder holds anything but this same set
   */
  public int write(Path folder, Optional<Settings> solving, Consumer<String> progress) {
    checkFolder(folder, solving.isPresent());
    List<Map<String, Object>> entries = new ArrayList<>();
    AtomicInteger open = new AtomicInteger();
    Map<Path, Supplier<Instance>> earlier =
        SetFiles.isSet(folder) ? StoredNetwork.readers(folder, List.of(), notice -> {}) : Map.of();
    int threads = solving.map(Settings::threads).orElse(1);
    // One thread a network, so that the stored schedules do not depend on timing.
    Parallel.map(
        members,
        threads,
        member ->
            entry(folder, member, solving.map(settings -> settings.withThreads(1)), earlier, open),
        entry -> {
          entries.add(entry);
          progress.accept(String.valueOf(entry.get("name")));
        });
    Map<String, Integer> order = new HashMap<>();
    members.forEach(member -> order.put(member.name(), order.size()));
    entries.sort(
        Comparator.comparingInt(entry -> order.getOrDefault(String.valueOf(entry.get("name")), 0)));
    Map<String, Object> manifest = new LinkedHashMap<>();
    manifest.put(SetFiles.FORMAT, 1);
    manifest.put("versions", Versions.all());
    manifest.put("networks", entries);
    JsonObject.write(folder.resolve(SetFiles.MANIFEST), manifest);
    return open.get();
  }

  /** Lets a set be finished or solved in place, and never be written over something else. */
  private void checkFolder(Path folder, boolean solving) {
    Set<String> ours =
        members.stream().map(member -> member.name() + ".json").collect(Collectors.toSet());
    for (Path entry : Folders.list(folder)) {
      String name = Folders.nameOf(entry);
      if (!name.startsWith(".")
          && !ours.contains(name)
          && !name.equals(SetFiles.ANSWERS)
          && !name.equals(SetFiles.MANIFEST)) {
        throw new InputException(
            folder, "holds " + name + ", which is not of this set; choose an empty folder");
      }
    }
    List<JsonObject> earlier = SetFiles.isSet(folder) ? SetFiles.networks(folder) : List.of();
    if (!solving && earlier.stream().anyMatch(entry -> entry.has("answers"))) {
      throw new InputException(
          folder,
          "holds solved answers, which would be lost; give --solve, or choose an empty folder");
    }
    for (Member member : members) {
      Path file = folder.resolve(member.name() + ".json");
      if (Files.exists(file)
          && !NetworkFiles.hash(NetworkFiles.read(file))
              .equals(NetworkFiles.hash(member.draw().network()))) {
        throw new InputException(
            file, "is a different network from the one to be written; choose an empty folder");
      }
    }
  }

  private Map<String, Object> entry(
      Path folder,
      Member member,
      Optional<Settings> solving,
      Map<Path, Supplier<Instance>> earlier,
      AtomicInteger open) {
    Recipe.Drawn drawn = member.draw();
    Network network = drawn.network();
    Path file = folder.resolve(member.name() + ".json");
    NetworkFiles.write(network, file);
    Optional<Instance> stored = Optional.ofNullable(earlier.get(file)).map(Supplier::get);
    List<Integer> chosen =
        deadlines.isEmpty()
            ? solving
                .map(settings -> binding(network, settings))
                .orElseGet(() -> Instance.defaultDeadlines(network))
            : deadlines;
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("name", member.name());
    entry.put("family", member.recipe().family().toString());
    entry.put(
        "parameters",
        member.recipe().parameters().entrySet().stream()
            .collect(
                Collectors.toMap(
                    given -> given.getKey().toString(),
                    Map.Entry::getValue,
                    (first, second) -> first,
                    TreeMap::new)));
    entry.put("seed", member.seed());
    entry.put("draws", drawn.draws());
    entry.put("sha256", NetworkFiles.hash(network));
    entry.put("deadlines", chosen);
    if (member.recipe().family() == Family.PLANTED) {
      entry.put(
          "planted_optima",
          chosen.stream()
              .map(deadline -> Math.min(network.sourceCount(), (1 << Math.min(deadline, 30)) - 1))
              .toList());
    }
    solving.ifPresent(
        settings -> entry.put("answers", solve(folder, network, chosen, settings, stored, open)));
    return entry;
  }

  /** From half the least deadline that collects every source, up to that deadline. */
  private static List<Integer> binding(Network network, Settings settings) {
    int full = MinDeadline.solve(network, settings).deadline();
    return Instance.spread((full + 1) / 2, full);
  }

  private static List<Map<String, Object>> solve(
      Path folder,
      Network network,
      List<Integer> deadlines,
      Settings settings,
      Optional<Instance> stored,
      AtomicInteger open) {
    Sweep sweep = new Sweep(network);
    List<Map<String, Object>> answers = new ArrayList<>();
    for (int deadline : deadlines) {
      Result result = sweep.solve(deadline, settings);
      if (result.proof() == Proof.WAITING_ASSIGNMENT) {
        result = Exact.certify(network, deadline, result, settings);
      }
      Optional<Answer> old = stored.flatMap(instance -> instance.storedAnswer(deadline));
      Answer found = Answer.check("exact", network, deadline, result, 0);
      Answer answer = old.map(other -> bestOfBoth(found, other, network, deadline)).orElse(found);
      open.addAndGet(answer.status() == Status.OPTIMAL ? 0 : 1);
      ScheduleFiles.write(
          network, answer.result().schedule(), SetFiles.schedule(folder, network.name(), deadline));
      CertificateFiles.write(
          network,
          answer.result().certificate().orElseThrow(),
          SetFiles.certificate(folder, network.name(), deadline));
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("deadline", deadline);
      fields.put("best", answer.qoa());
      fields.put("bound", answer.bound());
      fields.put("proof", answer.proof().toString());
      answers.add(fields);
    }
    return answers;
  }

  /** A set that is solved again keeps what an earlier and perhaps longer search found. */
  private static Answer bestOfBoth(Answer found, Answer old, Network network, int deadline) {
    Result bounded = old.bound() < found.bound() ? old.result() : found.result();
    Result scheduled = old.qoa() > found.qoa() ? old.result() : found.result();
    return Answer.check("exact", network, deadline, bounded.withSchedule(scheduled.schedule()), 0);
  }
}
