package qoa.verify.internal.folder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.FileOutputStream;
import java.io.FileReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.format.OutputFile;
import qoa.verify.Row;
import qoa.verify.internal.files.Folders;
import qoa.verify.internal.inputs.InputNetwork;
import qoa.verify.internal.rows.Objectives;
import qoa.verify.internal.schedule.GivenSchedule;

/**
 * The best schedule of each case in a results folder, so that an algorithm which is added later has
 * its worst runs drawn with no new search. It is only a cache: what it gives has passed the checker
 * again, and a line that is lost or damaged is passed over.
 */
public final class BestSchedules {
  private static final String NAME = ".qoa-best";

  /** Larger networks are never drawn. */
  private static final int MAX_NODES = 5_000;

  private final Path file;

  public BestSchedules(Path folder) {
    file = folder.resolve(NAME);
  }

  /**
   * A line is the network's hash and the deadline, and then each node's parent and waiting time,
   * and its channel if there are several.
   */
  void add(InputNetwork instance, int deadline, Schedule best) {
    if (best.size() <= MAX_NODES) {
      String line =
          IntStream.range(0, best.size())
              .mapToObj(
                  node ->
                      best.parent(node)
                          + " "
                          + best.waitingTime(node)
                          + (width(instance.network()) > 2 ? " " + best.channel(node) : ""))
              .collect(Collectors.joining(" ", "\n" + key(instance, deadline), ""));
      try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
        out.write(line.getBytes(ISO_8859_1));
      } catch (IOException e) {
        throw InputException.cannot("write", file, e);
      }
    }
  }

  private static int width(Network network) {
    return network.interference().channels() > 1 ? 3 : 2;
  }

  private static String key(InputNetwork instance, int deadline) {
    return instance.hash() + " " + deadline + " ";
  }

  /** A schedule that scores a row's best. */
  Optional<Schedule> find(InputNetwork instance, Row row) {
    String key = key(instance, row.deadline());
    return lines(line -> line.startsWith(key)).stream()
        .flatMap(line -> checked(line.substring(key.length()), instance.network(), row).stream())
        .findFirst();
  }

  private List<String> lines(Predicate<String> wanted) {
    try (BufferedReader in = new BufferedReader(new FileReader(file.toFile(), ISO_8859_1))) {
      return in.lines().filter(wanted).toList();
    } catch (IOException | UncheckedIOException lost) {
      return List.of();
    }
  }

  private static Optional<Schedule> checked(String numbers, Network network, Row row) {
    String[] cells = numbers.split(" ", -1);
    if (cells.length != width(network) * network.size()
        || !Arrays.stream(cells).allMatch(cell -> cell.matches("-?\\d{1,9}"))) {
      return Optional.empty();
    }
    IntFunction<int[]> column =
        offset ->
            IntStream.range(0, network.size())
                .map(node -> Integer.parseInt(cells[width(network) * node + offset]))
                .toArray();
    GivenSchedule given =
        GivenSchedule.of(
            network,
            new Schedule(
                column.apply(0),
                column.apply(1),
                width(network) > 2 ? column.apply(2) : new int[0]));
    return Objectives.confirmed(given, row.deadline(), row.best());
  }

  /** Takes over those of other folders. */
  void addFrom(List<Path> folders) {
    Set<String> all = new LinkedHashSet<>(lines(line -> !line.isEmpty()));
    folders.forEach(folder -> all.addAll(new BestSchedules(folder).lines(line -> !line.isEmpty())));
    if (!all.isEmpty()) {
      OutputFile.write(file, String.join("\n", all));
    }
  }

  public void remove() {
    Folders.delete(file);
  }
}
