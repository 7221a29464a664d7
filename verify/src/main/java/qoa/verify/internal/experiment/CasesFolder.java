package qoa.verify.internal.experiment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.format.NetworkFiles;
import qoa.instances.format.ReadOptions;
import qoa.instances.format.Table;
import qoa.verify.internal.files.Folders;

/**
 * The work of a comparison as files, for a user's own loop, and the schedules that come back. Each
 * name holds a hash of its network, so a file never passes for that of another, wherever it is
 * copied.
 */
public final class CasesFolder {
  public static final String LIST = "cases.csv";
  public static final String NETWORKS = "networks";
  public static final String SCHEDULES = "schedules";
  public static final List<String> HEADER = List.of("instance", "deadline", "seed", "file", "out");

  private static final int MAX_STEM = 80;
  private static final int HASH_LENGTH = 10;
  private static final Pattern NAME =
      Pattern.compile("(.*)-([0-9a-f]{" + HASH_LENGTH + "})\\.(json|csv|txt)");

  /** The parts that the names of a network's files are made of. */
  public record Tag(String stem, String hash) {
    public static Tag of(Network network) {
      String stem = network.name().replaceAll("[^A-Za-z0-9-]+", "_");
      return new Tag(
          stem.substring(0, Math.min(MAX_STEM, stem.length())),
          DigestUtils.sha256Hex(network.name() + "\n" + NetworkFiles.hash(network))
              .substring(0, HASH_LENGTH));
    }

    public String file(boolean numbered) {
      return NETWORKS + "/" + stem + "-" + hash + (numbered ? ".txt" : ".json");
    }

    public String out(int deadline, long seed, boolean numbered) {
      return SCHEDULES + "/" + run(deadline, seed) + "-" + hash + (numbered ? ".txt" : ".csv");
    }

    private String run(int deadline, long seed) {
      return stem + Case.suffix(deadline) + "-s" + seed;
    }
  }

  /**
   * Where a run's schedule lies.
   *
   * @param numbered whether it answers a link list, and so has numbers and not ids
   */
  public record Out(Path path, boolean numbered) {}

  private final Path folder;
  private final Path schedules;
  private final boolean hasList;

  /** By run, and then by the network's hash. */
  private final Map<String, Map<String, Out>> listed = new HashMap<>();

  private final Set<Path> networks = new TreeSet<>();

  /** A file of each run, for whatever network. It serves only to name a cause. */
  private final Map<String, Path> present = new HashMap<>();

  /**
   * Opens a folder that {@code qoa cases} wrote, or any other that holds schedules by their names.
   */
  public CasesFolder(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new InputException(
          folder,
          Files.exists(folder)
              ? "is not a folder; give the one that 'qoa cases' wrote"
              : "no such folder");
    }
    this.folder = folder;
    schedules = Files.isDirectory(folder.resolve(SCHEDULES)) ? folder.resolve(SCHEDULES) : folder;
    hasList = Files.exists(folder.resolve(LIST));
    if (hasList) {
      Table.open(folder.resolve(LIST), ReadOptions.defaults(), HEADER.toArray(String[]::new))
          .forEach(this::list);
    }
    for (Path file : Folders.list(schedules)) {
      Matcher name = NAME.matcher(Folders.nameOf(file));
      if (name.matches()) {
        present.put(name.group(1), file);
      }
    }
  }

  private void list(Table.Row row) {
    Matcher name = NAME.matcher(row.text("file").replaceFirst(".*[/\\\\]", ""));
    if (!name.matches()) {
      throw new InputException(
          "file is "
              + InputException.quote(row.text("file"))
              + ", which 'qoa cases' did not write");
    }
    if (row.text("out").isEmpty()) {
      throw new InputException("out is empty");
    }
    Tag tag = new Tag(name.group(1), name.group(2));
    int deadline = row.text("deadline").isEmpty() ? Case.NO_DEADLINE : row.integer("deadline");
    listed
        .computeIfAbsent(tag.run(deadline, row.whole("seed")), unused -> new HashMap<>())
        .put(tag.hash(), new Out(folder.resolve(row.text("out")), name.group(3).equals("txt")));
    networks.add(folder.resolve(NETWORKS).resolve(name.group()));
  }

  /** How many runs its list has. */
  public int size() {
    return listed.values().stream().mapToInt(Map::size).sum();
  }

  /** The network files that its list names. */
  public Set<Path> networks() {
    return Collections.unmodifiableSet(networks);
  }

  /**
   * The schedule of a run.
   *
   * @throws InputException with the reason, if it is missing or stale
   */
  public Out find(Network network, int deadline, long seed) {
    Tag tag = Tag.of(network);
    String run = tag.run(deadline, seed);
    List<Out> places =
        hasList
            ? List.of(inList(run, tag))
            : Stream.of(false, true)
                .map(numbered -> byName(tag, deadline, seed, numbered))
                .toList();
    List<Out> found = places.stream().filter(out -> Files.isRegularFile(out.path())).toList();
    if (found.size() > 1) {
      throw new InputException(
          "stale: one of "
              + found.get(0).path()
              + " and "
              + found.get(1).path()
              + " is left from an earlier 'qoa cases'; remove it");
    }
    if (found.isEmpty()) {
      throw new InputException(
          present.containsKey(run) && Files.exists(present.get(run))
              ? "stale: "
                  + present.get(run)
                  + " is left from an earlier 'qoa cases', for another network or another form of it; write "
                  + places.get(0).path()
              : "missing: there is no " + places.get(0).path());
    }
    return found.get(0);
  }

  /** What lies where a run's schedule is, or is expected. */
  public FileState state(Network network, int deadline, long seed) {
    try {
      return FileState.of(find(network, deadline, seed).path());
    } catch (InputException missing) {
      Tag tag = Tag.of(network);
      Out out = listed.getOrDefault(tag.run(deadline, seed), Map.of()).get(tag.hash());
      return FileState.of((out == null ? byName(tag, deadline, seed, false) : out).path());
    }
  }

  private Out byName(Tag tag, int deadline, long seed, boolean numbered) {
    return new Out(
        schedules.resolve(Folders.nameOf(Path.of(tag.out(deadline, seed, numbered)))), numbered);
  }

  private Out inList(String run, Tag tag) {
    Out out = listed.getOrDefault(run, Map.of()).get(tag.hash());
    if (out != null) {
      return out;
    }
    Path list = folder.resolve(LIST);
    if (listed.containsKey(run)) {
      throw new InputException(
          "stale: "
              + list
              + " was written for another network of this name; run 'qoa cases' and your loop again");
    }
    throw new InputException(
        (present.containsKey(run)
                ? "stale: " + present.get(run) + " is left from an earlier 'qoa cases', since "
                : "missing: ")
            + list
            + " has no such case; give both commands the same networks, --deadlines, --runs, --seed and --objective");
  }
}
