package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands in a folder of their own. A word that starts with @ is a path in that folder. */
abstract class CommandTest {
  static final String TRIANGLE =
      "{\"nodes\":[{\"id\":\"s\",\"role\":\"sink\"},{\"id\":\"a\"},{\"id\":\"b\"},{\"id\":\"c\"}],\"edges\":[{\"source\":\"s\",\"target\":\"a\"},{\"source\":\"s\",\"target\":\"b\"},{\"source\":\"a\",\"target\":\"b\"},{\"source\":\"b\",\"target\":\"c\"}]}";

  @TempDir Path folder;

  record Run(int code, String out, String err) {
    Run exits(int expected) {
      assertThat(code).as(out + err).isEqualTo(expected);
      return this;
    }

    Map<String, Object> json() throws IOException {
      return JSON.std.mapFrom(out);
    }
  }

  /** The words of a line, and then further arguments as they are. */
  List<String> words(String line, String... more) {
    return Stream.concat(
            Arrays.stream(line.split(" "))
                .map(word -> word.startsWith("@") ? path(word.substring(1)).toString() : word),
            Arrays.stream(more))
        .toList();
  }

  Run qoa(String line, String... more) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            new PrintWriter(out), new PrintWriter(err), words(line, more).toArray(String[]::new));
    return new Run(code, out.toString(), err.toString());
  }

  /** The command that runs qoa in a JVM of its own. */
  static List<String> java(String... options) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(List.of(options));
    command.add(Main.class.getName());
    return command;
  }

  Process start(List<String> program, String line, String... more) throws IOException {
    return new ProcessBuilder(Stream.concat(program.stream(), words(line, more).stream()).toList())
        .directory(folder.toFile())
        .redirectOutput(path("stdout").toFile())
        .redirectError(path("stderr").toFile())
        .start();
  }

  Run finish(Process process) throws IOException {
    return new Run(
        process.onExit().orTimeout(10, TimeUnit.MINUTES).join().exitValue(),
        read("stdout"),
        read("stderr"));
  }

  Run shell(String script) throws IOException {
    return finish(start(List.of("bash"), "-ec", script));
  }

  static void await(Callable<Boolean> condition) throws Exception {
    for (long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
        !condition.call();
        Thread.sleep(10)) {
      assertThat(System.nanoTime() - end).as("waited too long").isNegative();
    }
  }

  Path path(String name) {
    return folder.resolve(name);
  }

  void write(String name, String text) throws IOException {
    Files.createDirectories(path(name).getParent());
    Files.writeString(path(name), text);
  }

  String read(String name) throws IOException {
    return Files.readString(path(name));
  }

  List<Map<String, String>> table(String name) throws IOException {
    try (CSVParser parser =
        CSVParser.parse(read(name), CSVFormat.DEFAULT.builder().setHeader().get())) {
      return parser.stream().map(CSVRecord::toMap).toList();
    }
  }

  /** A folder's rows, times aside. */
  List<Map<String, String>> rows(String results) throws IOException {
    List<Map<String, String>> rows = table(results + "/results.csv");
    rows.forEach(row -> row.remove("seconds"));
    return rows;
  }

  /** One column of a folder's rows of an algorithm. */
  List<String> column(String results, String algorithm, String name) throws IOException {
    return rows(results).stream()
        .filter(row -> row.get("algorithm").equals(algorithm))
        .map(row -> row.get(name))
        .toList();
  }
}
