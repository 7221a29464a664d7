package qoa.verify;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qoa.instances.InputException;
import qoa.verify.internal.experiment.Case;
import qoa.verify.internal.experiment.Experiment;
import qoa.verify.internal.experiment.History;
import qoa.verify.internal.files.Folders;

/** Joins shards into the results that one run would have given, or names what stands in the way. */
final class ShardMerge {
  private static final int MAX_NAMED = 5;

  private final List<Path> shards = new ArrayList<>();
  private final List<Experiment> sources = new ArrayList<>();
  private final Experiment experiment;
  private final List<String> problems = new ArrayList<>();
  private final Map<Case, Path> origin = new HashMap<>();
  private final List<Row> rows = new ArrayList<>();

  ShardMerge(List<Path> folders) {
    for (Path folder : folders) {
      if (!Files.isDirectory(folder)) {
        throw new InputException(folder, "no such folder");
      }
      Stream.concat(Stream.of(folder), Folders.list(folder).stream())
          .filter(entry -> Shard.ofFolder(entry).isPresent())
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
    // which
    // would let two later shards differ unseen.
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

  Results into(Path out) {
    shards.forEach(this::read);
    nameMissing();
    if (!problems.isEmpty()) {
      throw new IncompleteMerge(problems);
    }
    Experiment merged = merged();
    return FolderClaim.forMerge(out, merged)
        .holding(
            () -> {
              Results results = new Results(merged, rows);
              WorstCases worst = new WorstCases(out, rows);
              worst.copyFrom(subject -> requireNonNull(origin.get(subject)));
              worst.prune();
              new BestSchedules(out).addFrom(shards);
              new Journal(out).replace(results.experiment(), results.rows());
              SummaryFile.write(out, results);
              return results;
            });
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
            new History(List.of(), base.history().unreviewedSince(), Map.of())
                .withVersions(
                    sources.stream()
                        .flatMap(source -> source.history().versions().stream())
                        .toList()));
  }

  /** A shard by 0.1.0 that the folder above has reviewed counts, less its cases in doubt. */
  private static Experiment afterReview(Path shard, Experiment own, Map<Case, List<Row>> done) {
    Optional<List<Case>> outdated =
        Optional.ofNullable(shard.toAbsolutePath().getParent())
            .filter(above -> own.history().unreviewed())
            .flatMap(Experiment::read)
            .map(above -> above.history().outdated().get(Folders.nameOf(shard)));
    outdated.ifPresent(cases -> cases.forEach(done::remove));
    return outdated.isPresent()
        ? own.with(History.NONE.withVersions(own.history().versions()))
        : own;
  }

  private void read(Path shard) {
    Optional<Experiment> own = Experiment.read(shard);
    Optional<String> difference = own.flatMap(experiment::differenceFrom);
    Map<Case, List<Row>> done = new Journal(shard).read();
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
    own.ifPresent(recorded -> sources.add(afterReview(shard, recorded, done)));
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
            rows.addAll(its);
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
            .flatMap(shard -> Shard.ofFolder(shard).stream())
            .mapToInt(Shard::count)
            .findFirst()
            .orElse(1);
    List<Case> cases = experiment.dealingOrder();
    for (int index = 1; index <= count; index++) {
      Shard shard = new Shard(index, count);
      List<Case> missing =
          shard.share(cases).stream().filter(subject -> !origin.containsKey(subject)).toList();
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
