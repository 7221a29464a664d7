package qoa.verify.internal.folder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import qoa.instances.InputException;
import qoa.instances.format.OutputFile;
import qoa.verify.Row;
import qoa.verify.internal.experiment.FileState;
import qoa.verify.internal.files.Folders;
import qoa.verify.internal.rows.Rows;

/**
 * For each row of a folder whose schedule lay in a file, that file's place and hash.
 *
 * <p>A line is filed under the row's run and score, and is written before the row. So whenever a
 * run is killed, no row has the hash of a file that gave another score. Places are relative to the
 * folder, so a copy of a project refers to its own files.
 */
public final class RowSources {
  private static final String NAME = ".qoa-sources";
  private static final Pattern LINE =
      Pattern.compile("([0-9a-f]{64}) (\\S+) ([0-9a-f]{64}|" + FileState.NONE + ")");

  private final Path folder;
  private final Path file;
  private final Map<String, FileState> states = new ConcurrentHashMap<>();

  /**
   * What the files of some rows are like now.
   *
   * @param changed each file that has changed, gone or turned up
   * @param unseen how many rows have files in a folder that is gone or empty, as on another machine
   */
  public record Check(List<Path> changed, int unseen) {
    public String changes() {
      return changed.size()
          + " schedule file(s) have changed, gone or turned up since their rows were made, such as "
          + changed.get(0);
    }

    public List<String> notices() {
      return unseen == 0
          ? List.of()
          : List.of(
              "the schedule files of "
                  + unseen
                  + " row(s) are not here, so a change to them would not be seen");
    }
  }

  public RowSources(Path folder) {
    this.folder = Folders.real(folder);
    file = folder.resolve(NAME);
    try {
      if (Files.exists(file)) {
        Files.readAllLines(file, ISO_8859_1).forEach(this::take);
      }
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }

  /** A line that is cut short or damaged vouches for nothing. */
  private void take(String line) {
    Matcher parts = LINE.matcher(line);
    try {
      if (parts.matches()) {
        Path place = folder.resolve(URLDecoder.decode(parts.group(2), UTF_8)).normalize();
        states.put(parts.group(1), new FileState(place, parts.group(3)));
      }
    } catch (IllegalArgumentException noPath) {
      states.remove(parts.group(1));
    }
  }

  private static String key(Row row) {
    return DigestUtils.sha256Hex(Rows.outcome(row).toString());
  }

  private String line(String key, FileState state) {
    Path place =
        Objects.equals(folder.getRoot(), state.path().getRoot())
            ? folder.relativize(state.path())
            : state.path();
    String text = place.toString().replace(place.getFileSystem().getSeparator(), "/");
    return "\n" + key + " " + URLEncoder.encode(text, UTF_8) + " " + state.hash();
  }

  public Optional<FileState> of(Row row) {
    return states.isEmpty() ? Optional.empty() : Optional.ofNullable(states.get(key(row)));
  }

  /** Whether a row was made from a file with these bytes, wherever it lay. */
  boolean vouchFor(Row row, FileState now) {
    return of(row).filter(then -> then.hash().equals(now.hash())).isPresent();
  }

  /** Records the files of some rows, before the rows are saved. */
  void add(List<Row> rows, Function<Row, Optional<FileState>> source) {
    StringBuilder lines = new StringBuilder();
    for (Row row : rows) {
      source
          .apply(row)
          .filter(state -> !state.equals(states.put(key(row), state)))
          .ifPresent(state -> lines.append(line(key(row), state)));
    }
    if (!lines.isEmpty()) {
      try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
        out.write(lines.toString().getBytes(ISO_8859_1));
      } catch (IOException e) {
        throw InputException.cannot("write", file, e);
      }
    }
  }

  /** Forgets the files of all other rows, once these are saved. */
  void keepOnly(List<Row> rows) {
    if (!states.isEmpty()) {
      OutputFile.write(
          file,
          rows.stream()
              .flatMap(row -> of(row).map(state -> line(key(row), state)).stream())
              .collect(Collectors.joining()));
    }
  }

  public Check check(List<Row> rows) {
    Map<Path, Boolean> empty = new HashMap<>();
    List<Path> changed = new ArrayList<>();
    int unseen = 0;
    for (FileState then : rows.stream().flatMap(row -> of(row).stream()).toList()) {
      if (!FileState.of(then.path()).hash().equals(then.hash())) {
        if (empty.computeIfAbsent(then.path().resolveSibling(""), RowSources::isEmpty)) {
          unseen++;
        } else {
          changed.add(then.path());
        }
      }
    }
    return new Check(changed, unseen);
  }

  private static boolean isEmpty(Path schedules) {
    return !Files.isReadable(schedules) || Folders.list(schedules).isEmpty();
  }

  public static void removeFrom(Path folder) {
    Folders.delete(folder.resolve(NAME));
  }
}
