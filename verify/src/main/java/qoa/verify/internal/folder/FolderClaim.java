package qoa.verify.internal.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qoa.instances.InputException;
import qoa.verify.Versions;
import qoa.verify.internal.comparison.ComparisonRunner;
import qoa.verify.internal.experiment.Experiment;
import qoa.verify.internal.experiment.History;
import qoa.verify.internal.files.FolderLock;
import qoa.verify.internal.run.Code;
import qoa.verify.internal.run.CodeSearch;

/**
 * Locks a folder that is new or holds a given experiment or a part of it, and brings its {@code
 * run.json} up to date. Any other folder is left just as it was.
 */
public final class FolderClaim {
  public final Experiment experiment;
  public final Review review;
  final ComparisonRunner comparison;
  private final List<Path> jars;

  public FolderClaim(ComparisonRunner comparison, List<String> command, List<Path> jars) {
    List<Code> code = CodeSearch.in(comparison.programs().values(), jars);
    experiment = comparison.experiment(command, code);
    this.comparison = comparison;
    this.jars = jars;
    review = new Review(comparison, this::codeOf);
  }

  /** The code of those algorithms that an earlier experiment has too. */
  private List<Code> codeOf(Experiment earlier) {
    Map<String, List<String>> programs = comparison.programs();
    programs.keySet().retainAll(earlier.algorithms());
    boolean added = !earlier.algorithms().containsAll(experiment.algorithms());
    // 0.1.0 took no hash of some jars, so there any may be an old one.
    return CodeSearch.in(
        programs.values(),
        jars.stream()
            .filter(
                jar ->
                    !added
                        || earlier.history().unreviewed()
                        || earlier.settings().containsKey(Code.KEY_PREFIX + jar))
            .toList());
  }

  private Optional<String> differenceFrom(Experiment earlier) {
    Set<String> old =
        codeOf(earlier).stream().map(Code::key).collect(Collectors.toCollection(HashSet::new));
    earlier
        .algorithms()
        .forEach(
            name ->
                old.addAll(
                    List.of(
                        Experiment.COMMAND_OF + name,
                        Experiment.WORKER_OF + name,
                        Experiment.SCHEDULES_OF + name)));
    return experiment
        .differenceFrom(
            earlier,
            key ->
                !old.contains(key)
                    && Stream.of(
                            Code.KEY_PREFIX,
                            Experiment.COMMAND_OF,
                            Experiment.WORKER_OF,
                            Experiment.SCHEDULES_OF)
                        .anyMatch(key::startsWith))
        .map(
            difference ->
                "("
                    + difference
                    + "); "
                    + (difference.startsWith("other") && !difference.endsWith("has changed")
                        ? "to add to it, name all that it has as well; or "
                        : "")
                    + "choose another folder, or give --overwrite");
  }

  /** For a run, which goes on from the rows that the folder holds. */
  public FolderLock take(Path folder, boolean shared) {
    return take(
        folder,
        experiment,
        shared,
        this::differenceFrom,
        earlier -> review.mend(folder, earlier).withVersions(List.of(Versions.all())));
  }

  /** For a merge, which replaces them. */
  static FolderLock forMerge(Path folder, Experiment merged) {
    return take(
        folder,
        merged,
        false,
        earlier ->
            merged
                .differenceFrom(earlier)
                .map(difference -> "(" + difference + "); choose another folder"),
        earlier ->
            new History(
                    earlier.history().versions(),
                    merged.history().unreviewedSince(),
                    earlier.history().boundsInDoubt(),
                    earlier.history().outdated())
                .withVersions(merged.history().versions()));
  }

  /** Records that a merge has replaced the rows, and so has marked any that are in doubt. */
  static void afterMerge(Path folder) {
    Experiment recorded = Experiment.read(folder).orElseThrow();
    History was = recorded.history();
    if (was.boundsInDoubt()) {
      recorded
          .with(new History(was.versions(), was.unreviewedSince(), false, was.outdated()))
          .write(folder);
    }
  }

  private static FolderLock take(
      Path folder,
      Experiment experiment,
      boolean shared,
      Function<Experiment, Optional<String>> objection,
      Function<Experiment, History> next) {
    recorded(folder, objection);
    FolderLock lock = FolderLock.take(folder, shared);
    try {
      Optional<Experiment> earlier = recorded(folder, objection);
      Experiment now =
          earlier.map(old -> experiment.after(old).with(next.apply(old))).orElse(experiment);
      if (earlier.filter(now::recordsTheSameAs).isEmpty()) {
        now.write(folder);
      }
      return lock;
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  private static Optional<Experiment> recorded(
      Path folder, Function<Experiment, Optional<String>> objection) {
    Optional<Experiment> earlier = Experiment.read(folder);
    earlier
        .flatMap(objection)
        .ifPresent(
            why -> {
              throw new InputException(folder, "holds a different experiment " + why);
            });
    if (earlier.isEmpty()
        && Stream.of(ResultsFile.NAME, SummaryFile.NAME)
            .map(folder::resolve)
            .anyMatch(Files::exists)) {
      throw new InputException(
          folder, "holds results but no " + Experiment.NAME + "; choose another folder");
    }
    return earlier;
  }
}
