package qoa.verify;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.instances.Certificate;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.format.CertificateFiles;
import qoa.instances.format.NetworkFiles;
import qoa.instances.format.ReadOptions;
import qoa.instances.format.ScheduleFiles;
import qoa.verify.check.CertificateChecker;
import qoa.verify.check.Checker;
import qoa.verify.check.Verdict;

/**
 * A network of a set on disk. Of what the set stores, only what can be checked again is believed.
 */
final class StoredNetwork {
  private final Path folder;
  private final Path file;
  private final JsonObject entry;
  private final Consumer<String> notices;
  private @Nullable Instance instance;

  StoredNetwork(Path folder, Path file, JsonObject entry, Consumer<String> notices) {
    this.folder = folder;
    this.file = file;
    this.entry = entry;
    this.notices = notices;
  }

  Instance read(List<Integer> deadlines) {
    Network network = NetworkFiles.read(file);
    boolean edited = !NetworkFiles.hash(network).equals(entry.text("sha256"));
    if (edited) {
      notices.accept(
          file
              + ": edited since the set was made (its hash differs), so its stored answers are not"
              + " used");
    }
    List<Integer> own = entry.list("deadlines", Integer.class).stream().distinct().toList();
    if (own.stream().anyMatch(deadline -> deadline < 0)) {
      throw new InputException(entry.file(), "a deadline of " + network.name() + " is negative");
    }
    instance =
        new Instance(
            network,
            () -> NetworkFiles.read(file),
            deadlines.isEmpty() ? own : deadlines,
            List.of(file.toString()),
            deadline -> edited ? Optional.empty() : answer(deadline));
    return instance;
  }

  private Optional<Answer> answer(int deadline) {
    try {
      List<JsonObject> answers = entry.has("answers") ? entry.objects("answers") : List.of();
      return answers.stream()
          .filter(stored -> stored.integer("deadline") == deadline)
          .findFirst()
          .map(this::check);
    } catch (InputException e) {
      notices.accept(e.getMessage() + "; the stored answer is not used");
      return Optional.empty();
    }
  }

  /**
   * A bound that rested on a search cannot be checked, so only that of the certificate is taken.
   */
  private Answer check(JsonObject stored) {
    Network network = requireNonNull(instance).network();
    int deadline = stored.integer("deadline");
    Path scheduleFile = BenchmarkSet.scheduleFile(folder, network.name(), deadline);
    Verdict verdict =
        Checker.check(
            network, deadline, ScheduleFiles.read(scheduleFile, network, ReadOptions.defaults()));
    if (!verdict.valid() || verdict.qoa() != stored.integer("best")) {
      throw new InputException(
          scheduleFile,
          "is not a valid schedule with the QoA of "
              + stored.integer("best")
              + " that the manifest gives");
    }

    Path certificateFile = BenchmarkSet.certificateFile(folder, network.name(), deadline);
    Certificate certificate = CertificateFiles.read(certificateFile, network);
    long proved = CertificateChecker.bound(network, deadline, certificate);
    if (stored.text("proof").equals(Proof.CERTIFICATE.toString())
        && proved != stored.integer("bound")) {
      throw new InputException(
          certificateFile,
          "does not prove the bound of " + stored.integer("bound") + " that the manifest gives");
    }
    return Answer.check(
        "the stored answer",
        network,
        deadline,
        Result.of(verdict.schedule())
            .withCertificate((int) Math.min(proved, Integer.MAX_VALUE), certificate),
        0);
  }
}
