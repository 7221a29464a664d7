package qoa.verify.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import qoa.instances.InputException;
import qoa.instances.format.OutputFile;
import qoa.instances.format.TableWriter;
import qoa.verify.Row;
import qoa.verify.internal.experiment.Case;
import qoa.verify.internal.experiment.Experiment;
import qoa.verify.internal.folder.ResultsFile.Form;
import qoa.verify.internal.rows.Objectives;
import qoa.verify.internal.rows.Rows;

/**
 * A folder's {@code results.csv} while it grows: a case's rows are appended as soon as it is done.
 */
public final class Journal {
  private final Path file;

  /** The rules with which the file was last replaced, and so its columns. */
  private Map<String, String> rules = Map.of();

  public Journal(Path folder) {
    file = folder.resolve(ResultsFile.NAME);
  }

  /** The rows on disk by case, less a last line that a crash cut short. The file is not changed. */
  public Map<Case, List<Row>> read() {
    if (!Files.exists(file)) {
      return new LinkedHashMap<>();
    }
    return readWith(ResultsFile::read, List.<Row>of()).stream()
        .collect(Collectors.groupingBy(Rows::subject, LinkedHashMap::new, Collectors.toList()));
  }

  public static List<Row> flat(Map<Case, List<Row>> done) {
    return done.values().stream().flatMap(List::stream).toList();
  }

  /** Copies the file as it is, before rows of a release are taken out, and replaces no other. */
  Path keepAsOf(String release) {
    try {
      byte[] bytes = Files.readAllBytes(file);
      for (int number = 1; ; number++) {
        Path copy =
            file.resolveSibling("results-" + release + (number > 1 ? "-" + number : "") + ".csv");
        if (!Files.exists(copy, LinkOption.NOFOLLOW_LINKS)) {
          OutputFile.write(copy, bytes);
          return copy;
        }
        if (Files.isRegularFile(copy) && Arrays.equals(bytes, Files.readAllBytes(copy))) {
          return copy;
        }
      }
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }

  /** The rules of each network, as the rows on disk give them. */
  public Map<String, String> readRules() {
    return readWith(ResultsFile::rules, Map.of());
  }

  private <T> T readWith(Function<Path, T> reader, T empty) {
    try {
      byte[] bytes = Files.readAllBytes(file);
      int end = bytes.length;
      while (end > 0 && bytes[end - 1] != '\n') {
        end--;
      }
      String start = new String(bytes, 0, Math.min(bytes.length, 200), UTF_8);
      Optional<Form> ours =
          Form.ALL.stream().filter(form -> start.startsWith(header(form))).findFirst();
      if (end == 0 && Form.ALL.stream().anyMatch(form -> header(form).startsWith(start))) {
        return empty;
      }
      if (end == bytes.length
          || ours.isEmpty()
          || isWholeRow(ours.get(), new String(bytes, end, bytes.length - end, UTF_8))) {
        return reader.apply(file);
      }
      Path whole = Files.createTempFile("qoa-", ".csv");
      try {
        return reader.apply(Files.write(whole, Arrays.copyOf(bytes, end)));
      } catch (InputException e) {
        throw new InputException(e.getMessage().replace(whole.toString(), file.toString()));
      } finally {
        Files.delete(whole);
      }
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }

  /**
   * An editor may drop the last line end. A row is whole if it has all its cells, up to the format.
   */
  private static boolean isWholeRow(Form form, String line) {
    return line.endsWith("," + form.format())
        && line.replaceAll("\"[^\"]*+\"?", "").split(",", -1).length
            == ResultsFile.header(form).size();
  }

  private static String header(Form form) {
    return TableWriter.line(ResultsFile.header(form));
  }

  void replace(Experiment experiment, List<Row> rows) {
    rules = experiment.rules();
    ResultsFile.write(file, Objectives.of(experiment), rules, rows);
  }

  /** Adds to a file that this journal has replaced. */
  void append(List<Row> rows) {
    String lines =
        rows.stream()
            .map(row -> ResultsFile.cells(row, rules))
            .map(TableWriter::line)
            .collect(Collectors.joining());
    try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
      out.write(lines.getBytes(UTF_8));
    } catch (IOException e) {
      throw new InputException(
          file, "cannot write: " + e.getMessage() + "; the same command will resume");
    }
  }

  /** Whether these are exactly the rows that one case should have. */
  static boolean isWhole(Experiment experiment, List<Row> rows) {
    return rows.size() == experiment.algorithms().size() * experiment.seeds().size()
        && arePartOf(experiment, rows);
  }

  /** Whether each of one case's rows is another of the runs that it should have. */
  static boolean arePartOf(Experiment experiment, List<Row> rows) {
    Set<Long> seeds = new HashSet<>(experiment.seeds());
    return rows.stream()
            .filter(
                row ->
                    experiment.algorithms().contains(row.algorithm()) && seeds.contains(row.seed()))
            .map(Rows::run)
            .distinct()
            .count()
        == rows.size();
  }
}
