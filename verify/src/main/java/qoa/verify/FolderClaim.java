package qoa.verify;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import qoa.instances.InputException;
import qoa.verify.internal.experiment.Experiment;
import qoa.verify.internal.experiment.History;
import qoa.verify.internal.files.FolderLock;
import qoa.verify.internal.run.Code;
import qoa.verify.internal.run.CodeSearch;

/**
 * Locks a folder that is new or holds a given experiment, and brings its {@code run.json} up to
 * date. Any other folder is left just as it was.
 */
final class FolderClaim {
  final Experiment experiment;
  final Review review;

  FolderClaim(Comparison comparison, List<String> command, List<Path> jars) {
    List<Code> code = CodeSearch.in(comparison.programs().values(), jars);
    experiment = comparison.experiment(command, code);
    review = new Review(comparison, code);
  }

  /** For a run, which goes on from the rows that the folder holds. */
  FolderLock take(Path folder, boolean shared) {
    return take(
        folder,
        experiment,
        shared,
        ", or give --overwrite",
        earlier ->
            (earlier.history().unreviewed() ? review.mend(folder, earlier) : earlier.history())
                .withVersions(List.of(Versions.all())));
  }

  /** For a merge, which replaces them. */
  static FolderLock forMerge(Path folder, Experiment merged) {
    return take(
        folder,
        merged,
        false,
        "",
        earlier ->
            new History(
                    earlier.history().versions(),
                    merged.history().unreviewedSince(),
                    earlier.history().outdated())
                .withVersions(merged.history().versions()));
  }

  private static FolderLock take(
      Path folder,
      Experiment experiment,
      boolean shared,
      String remedy,
      Function<Experiment, History> next) {
    recorded(folder, experiment, remedy);
    FolderLock lock = FolderLock.take(folder, shared);
    try {
      Optional<Experiment> earlier = recorded(folder, experiment, remedy);
      History history = earlier.map(next).orElse(experiment.history());
      if (earlier
          .filter(
              old ->
                  old.networks().equals(experiment.networks())
                      && old.unreadable().equals(experiment.unreadable())
                      && old.history().equals(history))
          .isEmpty()) {
        experiment.with(history).write(folder);
      }
      return lock;
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  private static Optional<Experiment> recorded(Path folder, Experiment experiment, String remedy) {
    Optional<Experiment> earlier = Experiment.read(folder);
    Optional<String> difference = earlier.flatMap(experiment::differenceFrom);
    if (difference.isPresent()) {
      throw new InputException(
          folder,
          "holds a different experiment ("
              + difference.get()
              + "); choose another folder"
              + remedy);
    }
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
