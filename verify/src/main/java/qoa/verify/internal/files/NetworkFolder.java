package qoa.verify.internal.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import qoa.instances.InputException;
import qoa.instances.format.NetworkFiles;
import qoa.instances.format.internal.network.Formats;

/** Tells the networks in a user's folder from its notes, scripts and results. */
public final class NetworkFolder {
  private static final Pattern NEVER =
      Pattern.compile(
          "(?i)(\\.|readme|licen[cs]e|manifest\\.json|.*\\.nodes\\.csv).*|.*(~|\\.bak|\\.orig)");
  private static final Pattern USUAL_NAME =
      Pattern.compile(
          "(?i).*\\.(json|graphml|xml|csv|tsv|txt|dat|in|k7|edges|edgelist|links)(\\.gz)?");

  /** Names of formats that may have no signature, or whose broken files must not go unnoticed. */
  private static final Pattern OTHER_NAME =
      Pattern.compile("(?i).*\\.(adj|pos|xy|xyz|mtx|csc|col|clq|gr|stp|tsp|gml|gexf)(\\.gz)?");

  private NetworkFolder() {}

  /**
   * The files that are named like networks, or say that they are one. A file of a less usual kind
   * is taken for a copy if a usual one has its name, as net.dot is beside net.json.
   */
  public static List<Path> files(Path folder, Consumer<String> notices) {
    List<Path> all =
        Folders.list(folder).stream().filter(file -> !Files.isDirectory(file)).toList();
    Set<String> usualNames =
        all.stream()
            .filter(file -> matches(USUAL_NAME, file) && !matches(NEVER, file))
            .map(NetworkFiles::nameOf)
            .collect(Collectors.toSet());
    List<Path> networks = new ArrayList<>();
    List<String> copies = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (Path file : all) {
      String name = Folders.nameOf(file);
      boolean usual = matches(USUAL_NAME, file);
      if (!matches(NEVER, file)
          && (usual || matches(OTHER_NAME, file) || Formats.declaresNetwork(file))) {
        if (usual || !usualNames.contains(NetworkFiles.nameOf(file))) {
          networks.add(file);
        } else {
          copies.add(name);
        }
      } else if (!name.startsWith(".") && !name.endsWith(".nodes.csv")) {
        others.add(name);
      }
    }
    if (networks.isEmpty()) {
      throw new InputException(
          folder,
          "holds no network files"
              + (others.isEmpty() ? "" : "; qoa info says why " + others.get(0) + " is none"));
    }
    tell(folder, others, "not named like a network", notices);
    tell(folder, copies, "with the name of another network", notices);
    return networks;
  }

  private static boolean matches(Pattern pattern, Path file) {
    return pattern.matcher(Folders.nameOf(file)).matches();
  }

  private static void tell(Path folder, List<String> names, String why, Consumer<String> notices) {
    if (!names.isEmpty()) {
      notices.accept(
          folder
              + ": passed over "
              + names.size()
              + " file(s) "
              + why
              + ", such as "
              + names.get(0));
    }
  }
}
