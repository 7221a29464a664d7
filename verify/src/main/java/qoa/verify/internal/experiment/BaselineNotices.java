package qoa.verify.internal.experiment;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** What a baseline cannot vouch for. */
public final class BaselineNotices {
  /** In the detail of each check of a run whose network may have changed unseen. */
  public static final String NO_HASH = " with no hash of the network";

  private BaselineNotices() {}

  /** Takes the details of the checks that were made against a file. */
  public static Optional<String> ofHashes(Path file, Stream<String> details) {
    long unhashed = details.filter(detail -> detail.contains(NO_HASH)).count();
    return unhashed == 0
        ? Optional.empty()
        : Optional.of(
            file
                + ": has no hashes of the networks of "
                + unhashed
                + " run(s), so a changed network would not be seen; a results.csv takes them from"
                + " the run.json beside it, and a baseline that --update writes has its own");
  }

  /** A baseline has only scores, but a false bound may have ended the search for one. */
  public static Optional<String> ofScores(Path file) {
    return Experiment.folderOf(file)
        .flatMap(Experiment::read)
        .filter(experiment -> experiment.history().boundsInDoubt())
        .map(
            unused ->
                file
                    + ": qoa 0.2.0 could get a bound wrong under weights; only the scores are used,"
                    + " but those of exact, of cpsat and of trees under protocol interference may be"
                    + " too low");
  }
}
