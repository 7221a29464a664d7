package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.Schedule;

/** A results folder never serves the rows of code that has changed since. */
public class ChangedCodeTest extends CommandTest {
  private static final String LINE = "compare @net.json --deadlines 2 --algorithms git --out @r";
  private static final String BODY = "echo run >> \"$2\"; echo node,parent > \"$1\"\n";

  /** What a folder of classes registers. */
  public static final class Idle implements Algorithm {
    @Override
    public String name() {
      return "idle";
    }

    @Override
    public Result solve(Network network, int deadline, Settings settings) {
      return Result.of(Schedule.empty(network, deadline));
    }
  }

  private interface Compare {
    Run run() throws IOException;
  }

  @BeforeEach
  void writeFiles() throws IOException {
    write("net.json", TRIANGLE);
    write("bin/mine", "#!/bin/sh\n" + BODY);
    assertThat(path("bin/mine").toFile().setExecutable(true)).isTrue();
    write("plain", BODY);
    write("log", "");
  }

  private void resumesUntilChanged(String file, Compare compare) throws IOException {
    compare.run().exits(0);
    assertThat(compare.run().exits(0).err()).contains("were done already");
    write(file, (Files.exists(path(file)) ? read(file) : "") + "# changed\n");
    assertThat(compare.run().exits(2).err()).contains("a different experiment (another sha256 of");
  }

  /**
   * In a command, @ is the test's folder. Each run adds to a log, which is no code. A shard draws
   * no report.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "bin/mine|@/bin/mine {out} @/log",
        "bin/mine|env A=1 @/bin/mine {out} @/log",
        "bin/mine|sh -c 'true && @/bin/mine {out} @/log'",
        "plain|sh @/plain {out} @/log",
        "plain|nice -n 1 /bin/sh -e @/plain {out} @/log",
        "helper.py|sh @/plain {out} @/log --with=@/helper.py"
      })
  void aProgramIsFoundHoweverItIsNamed(String file, String command) throws IOException {
    write("helper.py", "");
    resumesUntilChanged(
        file,
        () ->
            qoa(
                LINE + " --shard 1/1",
                "--external",
                "mine=" + command.replace("@", folder.toString())));
  }

  @ParameterizedTest
  @CsvSource({"classes/example/Helper.class", "classes/tuning.properties"})
  void aFolderOfClassesCountsWhole(String file) throws IOException {
    write("classes/META-INF/services/" + Algorithm.class.getName(), Idle.class.getName());
    resumesUntilChanged(file, () -> qoa(LINE.replace("@r", "@classes/r") + " --jar @classes"));
  }

  @Test
  void aJarsClassPathCounts() throws IOException {
    write("classes/META-INF/services/" + Algorithm.class.getName(), Idle.class.getName());
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, "classes/");
    new JarOutputStream(Files.newOutputStream(path("thin.jar")), manifest).close();
    resumesUntilChanged("classes/Helper.class", () -> qoa(LINE + " --jar @thin.jar"));
  }

  /** These depend on the PATH or the working folder, and so need a process of their own. */
  @ParameterizedTest
  @Tag("system")
  @CsvSource({
    "bin/mine, mine {out} log",
    "bin/mine, timeout 60 mine {out} log",
    "tool/other.py, python3 -m tool {out}",
    "mine.py, python3 -c \"import mine\" {out}",
    "Helper.class, java -cp . Mine.java {out}"
  })
  void aProgramIsFoundWhereTheSystemLooks(String file, String command) throws IOException {
    write("tool/__main__.py", "import sys\nopen(sys.argv[1], 'w').write('node,parent')\n");
    write("mine.py", read("tool/__main__.py"));
    write(
        "Mine.java",
        "class Mine { public static void main(String[] a) throws Exception {"
            + " java.nio.file.Files.writeString(java.nio.file.Path.of(a[0]), \"node,parent\"); } }");
    List<String> program =
        new ArrayList<>(
            List.of("env", "PATH=" + path("bin") + File.pathSeparator + System.getenv("PATH")));
    program.addAll(java());
    resumesUntilChanged(file, () -> finish(start(program, LINE, "--external", "mine=" + command)));
  }

  @Test
  void anInterpreterMayDifferBetweenMachines() throws IOException {
    qoa(LINE, "--external", "mine=/bin/sh " + path("plain") + " {out} " + path("log")).exits(0);
    assertThat(read("r/run.json"))
        .contains("sha256 of " + path("plain"))
        .doesNotContain("sha256 of /bin/sh");
  }
}
