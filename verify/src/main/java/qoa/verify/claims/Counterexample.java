package qoa.verify.claims;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.format.NetworkFiles;
import qoa.instances.format.ScheduleFiles;

/** A network and deadline on which a claim fails, with the schedules that show it. */
public final class Counterexample {
  /** A schedule to check at its deadline, and other deadlines at which to schedule its tree. */
  record Exhibit(String name, Schedule schedule, int deadline, List<Integer> treeDeadlines) {
    Exhibit(String name, Schedule schedule, int deadline) {
      this(name, schedule, deadline, List.of());
    }

    Path fileIn(Path folder) {
      return folder.resolve(name + ".csv");
    }
  }

  private final Network network;
  private final int deadline;
  private final String detail;
  private final List<Exhibit> exhibits;

  Counterexample(Network network, int deadline, String detail, List<Exhibit> exhibits) {
    this.network = network;
    this.deadline = deadline;
    this.detail = detail;
    this.exhibits = exhibits;
  }

  /** The network. */
  public Network network() {
    return network;
  }

  /** The deadline of the claim's premise. */
  public int deadline() {
    return deadline;
  }

  /** What goes wrong, with the figures. */
  public String detail() {
    return detail;
  }

  /** Where {@link #save} puts the network. */
  public static Path networkFile(Path folder) {
    return folder.resolve("network.json");
  }

  /** Where {@link #save} puts the schedules. */
  public List<Path> scheduleFiles(Path folder) {
    return exhibits.stream().map(exhibit -> exhibit.fileIn(folder)).toList();
  }

  /**
   * Writes the network and the schedules, and returns the arguments of the commands that confirm
   * them.
   */
  public List<List<String>> save(Path folder) {
    String file = networkFile(folder).toString();
    NetworkFiles.write(network, networkFile(folder));
    Set<List<String>> commands = new LinkedHashSet<>();
    for (Exhibit exhibit : exhibits) {
      Path schedule = exhibit.fileIn(folder);
      ScheduleFiles.write(network, exhibit.schedule, schedule);
      commands.add(List.of("solve", file, "--deadline", String.valueOf(exhibit.deadline)));
      commands.add(
          List.of(
              "check", file, schedule.toString(), "--deadline", String.valueOf(exhibit.deadline)));
      exhibit.treeDeadlines.forEach(
          other ->
              commands.add(
                  List.of(
                      "solve",
                      file,
                      "--deadline",
                      other.toString(),
                      "--tree",
                      schedule.toString())));
    }
    return List.copyOf(commands);
  }
}
