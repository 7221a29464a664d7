package qoa.verify.internal.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import qoa.instances.InputException;
import qoa.verify.internal.files.JsonObject;

/**
 * Which versions have worked on a results folder, as {@code run.json} records it.
 *
 * @param versions those of qoa and its solvers, the earliest first
 * @param unreviewedSince when the run began, if it has rows by 0.1.0 that await a review
 * @param boundsInDoubt whether 0.2.0 wrote rows of a weighted network that await a review
 * @param outdated for each shard by 0.1.0 that a review has seen, the cases that it must run again
 */
public record History(
    List<Map<String, String>> versions,
    Optional<Instant> unreviewedSince,
    boolean boundsInDoubt,
    Map<String, List<Case>> outdated) {
  public static final History NONE = new History(List.of(), Optional.empty(), false, Map.of());

  public static final String FIRST_RELEASE = "0.1.0";

  /** On a weighted network it could take an overflow for a proof. */
  public static final String SECOND_RELEASE = "0.2.0";

  private static final String VERSIONS = "versions";
  private static final String UNREVIEWED = "unreviewed_since";
  private static final String OUTDATED = "outdated";
  private static final String SUFFIX = " version";

  static boolean isVersion(String setting) {
    return setting.endsWith(SUFFIX);
  }

  public boolean unreviewed() {
    return unreviewedSince.isPresent();
  }

  /** Whether only releases have worked on it that kept no order between a folder and its shards. */
  public boolean isOfEarlyReleases() {
    return versions.stream()
        .map(each -> each.getOrDefault("qoa", FIRST_RELEASE))
        .allMatch(List.of(FIRST_RELEASE, SECOND_RELEASE)::contains);
  }

  public History withVersions(List<Map<String, String>> more) {
    return new History(
        Stream.concat(versions.stream(), more.stream()).distinct().toList(),
        unreviewedSince,
        boundsInDoubt,
        outdated);
  }

  /** The latest versions, as settings. They keep 0.1.0 from adding rows to a reviewed folder. */
  Map<String, String> asSettings() {
    Map<String, String> settings = new TreeMap<>();
    versions.forEach(each -> each.forEach((name, version) -> settings.put(name + SUFFIX, version)));
    return settings;
  }

  Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put(VERSIONS, versions);
    unreviewedSince.ifPresent(time -> fields.put(UNREVIEWED, time.toString()));
    if (!outdated.isEmpty()) {
      Map<String, Object> shards = new TreeMap<>();
      outdated.forEach(
          (shard, cases) -> shards.put(shard, cases.stream().map(Case::fields).toList()));
      fields.put(OUTDATED, shards);
    }
    return fields;
  }

  static History read(JsonObject run, boolean boundsInDoubt) {
    if (!run.has(VERSIONS)) {
      return ofFirstRelease(run);
    }
    Map<String, List<Case>> outdated = new TreeMap<>();
    if (run.has(OUTDATED)) {
      JsonObject shards = run.object(OUTDATED);
      for (Object shard : shards.fields().keySet()) {
        outdated.put(
            shard.toString(), shards.objects(shard.toString()).stream().map(Case::read).toList());
      }
    }
    try {
      return new History(
          run.objects(VERSIONS).stream().map(JsonObject::texts).toList(),
          run.has(UNREVIEWED) ? Optional.of(Instant.parse(run.text(UNREVIEWED))) : Optional.empty(),
          boundsInDoubt,
          outdated);
    } catch (DateTimeParseException e) {
      throw new InputException(run.file(), "\"" + UNREVIEWED + "\" is not a time");
    }
  }

  /** 0.1.0 kept its versions among the settings, and wrote the file as the run began. */
  private static History ofFirstRelease(JsonObject run) {
    Map<String, String> versions = new TreeMap<>();
    run.object("settings")
        .texts()
        .forEach(
            (name, value) -> {
              if (isVersion(name)) {
                versions.put(name.replace(SUFFIX, ""), value);
              }
            });
    try {
      Instant began = Files.getLastModifiedTime(run.file()).toInstant();
      return new History(List.of(versions), Optional.of(began), false, Map.of());
    } catch (IOException e) {
      throw InputException.cannot("read", run.file(), e);
    }
  }
}
