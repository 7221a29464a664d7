package qoa.verify.internal.folder;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qoa.instances.InputException;
import qoa.verify.Results;
import qoa.verify.Row;
import qoa.verify.Shard;
import qoa.verify.internal.experiment.Case;
import qoa.verify.internal.experiment.Experiment;
import qoa.verify.internal.experiment.History;
import qoa.verify.internal.files.Folders;
import qoa.verify.internal.rows.Rows;
import qoa.verify.internal.rows.Tally;

/** Joins shards into the results that one run would have given, or names what stands in the way. */
public final class ShardMerge {
  private static final int MAX_NAMED = 5;

  private final List<Path> shards = new ArrayList<>();
  private final List<Experiment> sources = new ArrayList<>();
  private final Experiment experiment;
  private final List<String> problems = new ArrayList<>();
  private final Map<Case, Path> origin = new HashMap<>();
  private final Map<Path, List<Row>> taken = new LinkedHashMap<>();
  private final Map<Path, Precedence> above = new HashMap<>();

  /** For each case that a shard has, the folder that has its latest rows. */
  private final Map<Case, Path> latest = new HashMap<>();

  public ShardMerge(List<Path> folders) {
    for (Path folder : folders) {
      if (!Files.isDirectory(folder)) {
        throw new InputException(folder, "no such folder");
      }
      Stream.concat(Stream.of(folder), Folders.list(folder).stream())
          .filter(entry -> Shards.ofFolder(entry).isPresent())
          .forEach(shards::add);
    }
    List<Experiment> recorded =
        Stream.concat(folders.stream(), shards.stream())
            .flatMap(folder -> Experiment.read(folder).stream())
            .toList();
    if (recorded.isEmpty()) {
      throw new InputException(folders.get(0), "holds no shards");
    }
    // The folder may have grown since some shards ran. And a record by 0.1.0 has fewer hashes,
    // which would let two later shards differ unseen.
    experiment =
        recorded.stream()
            .filter(other -> other.differenceFrom(recorded.get(0)).isEmpty())
            .max(
                Comparator.comparingLong(Experiment::runCount)
                    .thenComparing(other -> !other.history().unreviewed()))
            .orElseThrow();
    Set<Path> behind =
        shards.stream()
            .filter(shard -> Experiment.read(shard).filter(this::isOutgrown).isPresent())
            .collect(Collectors.toSet());
    shards.sort(Comparator.comparing(behind::contains));
  }

  private boolean isOutgrown(Experiment recorded) {
    return recorded.runCount() < experiment.runCount();
  }

  /**
   * Takes the constructors of the results and of the refusal, which only the public package has.
   */
  public Results into(
      Path out,
      Function<Tally, Results> resultsOf,
      Function<List<String>, RuntimeException> incomplete) {
    shards.forEach(shard -> read(shard, out));
    nameMissing();
    List<String> notices = checkFiles();
    if (!problems.isEmpty()) {
      throw incomplete.apply(problems);
    }
    Experiment merged = merged();
    List<Row> rows = taken.values().stream().flatMap(List::stream).toList();
    return FolderClaim.forMerge(out, merged)
        .holding(
            () -> {
              Results results = resultsOf.apply(Tally.of(merged, rows, notices));
              WorstCases worst = new WorstCases(out, rows);
              worst.copyFrom(subject -> requireNonNull(latest.get(subject)));
              worst.prune();
              new BestSchedules(out).addFrom(List.copyOf(taken.keySet()));
              RowSources files = new RowSources(out);
              taken.forEach((folder, its) -> files.add(its, new RowSources(folder)::of));
              new Journal(out).replace(merged, results.rows());
              files.keepOnly(results.rows());
              FolderClaim.afterMerge(out);
              Set<Path> joined = shards.stream().map(Folders::real).collect(Collectors.toSet());
              Shards.foldersIn(out).stream()
                  .filter(shard -> !joined.contains(Folders.real(shard)))
                  .forEach(Precedence::overtake);
              SummaryFile.write(out, merged, results);
              return results;
            });
  }

  /** Names the rows whose schedule files have changed, and tells of those that cannot be seen. */
  private List<String> checkFiles() {
    int unseen = 0;
    for (Map.Entry<Path, List<Row>> from : taken.entrySet()) {
      RowSources.Check files = new RowSources(from.getKey()).check(from.getValue());
      unseen += files.unseen();
      if (!files.changed().isEmpty()) {
        problems.add(
            "stale: in " + from.getKey() + ", " + files.changes() + "; run the shards again");
      }
    }
    return new RowSources.Check(List.of(), unseen).notices();
  }

  /** If some rows await a review, the whole does, from the time of the earliest. */
  private Experiment merged() {
    Experiment base =
        sources.stream()
            .filter(source -> source.history().unreviewed())
            .min(Comparator.comparing(source -> source.history().unreviewedSince().orElseThrow()))
            .orElse(experiment);
    return experiment
        .withSettings(base.settings())
        .with(
            new History(List.of(), base.history().unreviewedSince(), false, Map.of())
                .withVersions(
                    sources.stream()
                        .flatMap(source -> source.history().versions().stream())
                        .toList()));
  }

  /** A shard by 0.1.0 that the folder above has reviewed counts, less its cases in doubt. */
  private Experiment afterReview(Path shard, Experiment own, Map<Case, List<Row>> done) {
    Optional<List<Case>> outdated = precedenceIn(Precedence.above(shard)).outdated(shard, own);
    outdated.ifPresent(cases -> cases.forEach(done::remove));
    return outdated.isPresent()
        ? own.with(History.NONE.withVersions(own.history().versions()))
        : own;
  }

  private Precedence precedenceIn(Path folder) {
    return above.computeIfAbsent(folder, Precedence::new);
  }

  /**
   * Puts later rows in the place of a shard's: those of the folder above it, or those of the output
   * where a review has mended them. Returns where each came from.
   */
  private Map<Case, Path> takeLater(
      Path shard, Experiment own, Map<Case, List<Row>> done, Path out) {
    Map<Case, Path> replaced = new HashMap<>();
    Precedence parent = precedenceIn(Precedence.above(shard));
    takeFrom(parent, parent.over(shard, own, done), done, replaced);
    List<Case> disputed =
        parent.disputed(own, done).stream().filter(each -> !replaced.containsKey(each)).toList();
    if (!disputed.isEmpty()) {
      problems.add(
          "stale: "
              + shard
              + " and the folder above it have read different schedule files, in "
              + named(disputed)
              + "; run the shard again");
    }
    Map<Case, List<Row>> doubted = new HashMap<>(done);
    doubted.values().removeIf(its -> its.stream().noneMatch(Rows::isInDoubt));
    if (!doubted.isEmpty()) {
      Precedence output = precedenceIn(out);
      takeFrom(output, output.over(shard, own, doubted), done, replaced);
    }
    return replaced;
  }

  private void takeFrom(
      Precedence folder,
      Map<Case, List<Row>> later,
      Map<Case, List<Row>> done,
      Map<Case, Path> replaced) {
    Set<Long> seeds = new HashSet<>(experiment.seeds());
    int before = replaced.size();
    later.forEach(
        (subject, rows) -> {
          List<Row> wanted =
              rows.stream()
                  .filter(row -> experiment.algorithms().contains(row.algorithm()))
                  .filter(row -> seeds.contains(row.seed()))
                  .toList();
          if (Journal.isWhole(experiment, wanted)) {
            done.put(subject, wanted);
            replaced.put(subject, folder.top);
          }
        });
    if (replaced.size() > before) {
      folder.recorded.ifPresent(sources::add);
    }
  }

  private void read(Path shard, Path out) {
    Optional<Experiment> own = Experiment.read(shard);
    Optional<String> difference = own.flatMap(experiment::differenceFrom);
    Map<Case, List<Row>> stored = new Journal(shard).read();
    Map<Case, List<Row>> done = own.map(its -> Review.marked(shard, its, stored)).orElse(stored);
    if (difference.isPresent()
        || (!done.isEmpty() && Files.notExists(shard.resolve(Experiment.NAME)))) {
      problems.add(
          "foreign: "
              + shard
              + " is of a different experiment ("
              + difference.orElse("it has no " + Experiment.NAME)
              + ")");
      return;
    }
    Optional<Experiment> reviewed = own.map(its -> afterReview(shard, its, done));
    Map<Case, Path> replaced = own.map(its -> takeLater(shard, its, done, out)).orElse(Map.of());
    if (own.filter(this::isOutgrown).isPresent()) {
      // It ran before the folder grew, and serves only for whole cases that no later shard has.
      done.entrySet()
          .removeIf(
              entry ->
                  origin.containsKey(entry.getKey())
                      || !Journal.isWhole(experiment, entry.getValue()));
      if (done.isEmpty()) {
        return;
      }
    }
    reviewed.ifPresent(sources::add);
    Set<Case> known = new HashSet<>(experiment.cases());
    List<Case> foreign = new ArrayList<>();
    Map<Path, List<Case>> doubled = new TreeMap<>();
    done.forEach(
        (subject, its) -> {
          if (!known.contains(subject)
              || its.stream()
                  .anyMatch(
                      row ->
                          !experiment.algorithms().contains(row.algorithm())
                              || !experiment.seeds().contains(row.seed()))) {
            foreign.add(subject);
          } else if (origin.containsKey(subject)
              || its.size() > experiment.algorithms().size() * experiment.seeds().size()) {
            doubled
                .computeIfAbsent(
                    origin.computeIfAbsent(subject, unused -> shard), unused -> new ArrayList<>())
                .add(subject);
          } else if (Journal.isWhole(experiment, its)) {
            origin.put(subject, shard);
            latest.put(subject, replaced.getOrDefault(subject, shard));
            taken.computeIfAbsent(latest.get(subject), unused -> new ArrayList<>()).addAll(its);
          }
        });
    if (!foreign.isEmpty()) {
      problems.add(
          "foreign: " + shard + " has rows that are not of this experiment, in " + named(foreign));
    }
    doubled.forEach(
        (first, cases) ->
            problems.add(
                "doubled: "
                    + (first.equals(shard)
                        ? "twice in " + shard
                        : "in both " + first + " and " + shard)
                    + ", "
                    + named(cases)));
  }

  private void nameMissing() {
    int count =
        shards.stream()
            .flatMap(shard -> Shards.ofFolder(shard).stream())
            .mapToInt(Shard::count)
            .findFirst()
            .orElse(1);
    List<Case> cases = experiment.dealingOrder();
    for (int index = 1; index <= count; index++) {
      Shard shard = new Shard(index, count);
      List<Case> missing =
          Shards.share(shard, cases).stream()
              .filter(subject -> !origin.containsKey(subject))
              .toList();
      if (!missing.isEmpty()) {
        problems.add(
            "missing: "
                + (shards.isEmpty() ? "no shard has " : "shard " + shard + " lacks ")
                + named(missing));
      }
    }
  }

  private static String named(List<Case> cases) {
    return cases.size()
        + " case(s): "
        + cases.stream().limit(MAX_NAMED).map(Case::toString).collect(Collectors.joining(", "))
        + (cases.size() > MAX_NAMED ? ", ..." : "");
  }
}
