package qoa.verify;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import qoa.heuristic.Algorithm;
import qoa.instances.InputException;
import qoa.verify.internal.outside.ExternalProgram;
import qoa.verify.internal.outside.StoredSchedules;
import qoa.verify.internal.run.OurAlgorithms;

/** Finds algorithms: ours by name, and users' in their jars and programs. */
public final class Algorithms {
  private Algorithms() {}

  /** All of ours, the exact engines first. */
  public static List<Algorithm> ours() {
    return OurAlgorithms.ALL;
  }

  /** The paper's six, and {@code guided}. */
  public static List<Algorithm> heuristics() {
    return OurAlgorithms.HEURISTICS;
  }

  /** An engine that shares no formulation with the one that gave an answer, to check it. */
  public static Algorithm secondOpinion(Algorithm first, Answer answer) {
    return OurAlgorithms.secondOpinion(first, answer.proof());
  }

  /**
   * A program that is run with no shell. Words are split at spaces outside quotes, and then {@code
   * {instance}}, {@code {deadline}}, {@code {seed}} and {@code {out}} are filled in. With {@code
   * {links}} in place of {@code {instance}}, it reads a link list and answers in numbers.
   *
   * @throws InputException if the command cannot work
   */
  public static Algorithm external(String name, String command) {
    return external(name, command, List.of());
  }

  /** The same, where these columns of the program's output do not hold slots. */
  public static Algorithm external(String name, String command, List<String> notSlots) {
    return new ExternalProgram(name, command, notSlots, Failure::new);
  }

  /**
   * A heuristic that has been run over a folder that {@code qoa cases} wrote. A file that is
   * missing or stale is a failed run.
   *
   * @param folder that folder, or another that holds the schedules under the same names
   * @throws InputException if there is no such folder, or its list cannot be read
   */
  public static Algorithm schedules(String name, Path folder) {
    return schedules(name, folder, List.of());
  }

  /** The same, where these columns of the files do not hold slots. */
  public static Algorithm schedules(String name, Path folder, List<String> notSlots) {
    return new StoredSchedules(name, folder, notSlots, Failure::new);
  }

  /**
   * The algorithms that a jar, or a folder of classes, registers for {@link ServiceLoader}.
   *
   * @throws InputException if it has none, or they cannot be loaded
   */
  public static List<Algorithm> inJar(Path jar) {
    if (!Files.exists(jar)) {
      throw new InputException(jar, "cannot read: no such file");
    }
    try {
      // The loader stays open for as long as its classes may load others.
      ClassLoader loader =
          new URLClassLoader(new URL[] {jar.toUri().toURL()}, Algorithm.class.getClassLoader());
      List<Algorithm> found =
          ServiceLoader.load(Algorithm.class, loader).stream()
              .map(ServiceLoader.Provider::get)
              .toList();
      if (found.isEmpty()) {
        throw new InputException(
            jar, "names no class in META-INF/services/" + Algorithm.class.getName());
      }
      return found;
    } catch (IOException | ServiceConfigurationError | LinkageError e) {
      throw new InputException(
          jar,
          "cannot load its algorithms: "
              + e.getMessage()
              + (e.getCause() == null ? "" : ": " + e.getCause()));
    }
  }
}
