package qoa.verify.cli.internal.slurm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qoa.instances.InputException;

/** The user's options for sbatch, sorted into those for the shards and those for the merge. */
final class SbatchOptions {
  /** sbatch takes any abbreviation of a long option that fits only one. */
  private static final Pattern ARRAY = Pattern.compile("-a(.+)?|--ar(?:r|ra|ray)?(?:=(.*))?");

  private static final Pattern THROTTLE = Pattern.compile("[^%]*(%\\d+)?");

  private final List<String> common = new ArrayList<>();
  private final List<String> mergeOnly = new ArrayList<>();
  private @Nullable String array;

  SbatchOptions(List<String> given, Map<String, String> environment) {
    array = environment.get("SBATCH_ARRAY_INX");
    if (environment.getOrDefault("SBATCH_WAIT", "0").matches("(?i)|yes|[1-9]\\d*")) {
      mergeOnly.add("--wait");
    }
    for (Iterator<String> words = split(given).iterator(); words.hasNext(); ) {
      String word = words.next();
      Matcher indexes = ARRAY.matcher(word);
      if (indexes.matches()) {
        String attached = indexes.group(1) != null ? indexes.group(1) : indexes.group(2);
        array = attached != null ? attached : words.hasNext() ? words.next() : "";
      } else if (word.matches("-W|--wait")) {
        mergeOnly.add(word);
      } else if (word.matches("--test(-o(n(ly?)?)?)?|--wr(ap?)?(=.*)?")) {
        throw new InputException("--sbatch cannot take " + word + ": no shard would run");
      } else if (!word.matches("-Q|--qu(i(et?)?)?")) { // it would hide the job's number
        common.add(word);
      }
    }
    if (array != null && !THROTTLE.matcher(array).matches()) {
      throw new InputException(
          "cannot read --array="
              + array
              + "; to run at most 4 shards at a time, give --sbatch=--array=%4");
    }
  }

  /** One value may hold several options, and an option may be apart from its own value. */
  private static List<String> split(List<String> given) {
    return given.stream()
        .flatMap(option -> Arrays.stream(option.strip().split("\\s+(?=-)")))
        .flatMap(
            option ->
                option.matches("-[\\w-]+\\s.*")
                    ? Arrays.stream(option.split("\\s+", 2))
                    : Stream.of(option))
        .toList();
  }

  /** For an array of these indexes, as in 1-3,7, with the user's limit on tasks at a time. */
  List<String> forShards(String indexes) {
    String throttle = array == null ? "" : array.replaceFirst("[^%]*", "");
    return Stream.concat(common.stream(), Stream.of("--array=" + indexes + throttle)).toList();
  }

  List<String> forMerge() {
    return Stream.concat(common.stream(), mergeOnly.stream()).toList();
  }

  /** The indexes that the user's --array named, which only --slurm can choose. */
  Optional<String> ignoredIndexes() {
    return Optional.ofNullable(array)
        .map(text -> text.replaceFirst("%.*", ""))
        .filter(text -> !text.isEmpty());
  }
}
