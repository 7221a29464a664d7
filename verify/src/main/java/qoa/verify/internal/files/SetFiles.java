package qoa.verify.internal.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Where a benchmark set keeps its manifest and its answers. */
public final class SetFiles {
  public static final String MANIFEST = "manifest.json";
  public static final String ANSWERS = "answers";

  /** The field of the manifest that holds its format version. */
  public static final String FORMAT = "qoa_set";

  /** The version of a set in which some network departs from problem Z. */
  public static final int VERSION_WITH_RULES = 2;

  private SetFiles() {}

  public static boolean isSet(Path folder) {
    return Files.isRegularFile(folder.resolve(MANIFEST));
  }

  /** The manifest's entry for each network. */
  public static List<JsonObject> networks(Path folder) {
    return manifest(folder).objects("networks");
  }

  public static JsonObject manifest(Path folder) {
    return JsonObject.read(folder.resolve(MANIFEST), FORMAT, VERSION_WITH_RULES);
  }

  public static Path schedule(Path folder, String name, int deadline) {
    return folder.resolve(ANSWERS).resolve(name + "-d" + deadline + ".schedule.csv");
  }

  public static Path certificate(Path folder, String name, int deadline) {
    return folder.resolve(ANSWERS).resolve(name + "-d" + deadline + ".certificate.json");
  }
}
