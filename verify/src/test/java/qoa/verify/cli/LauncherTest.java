package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qoa.verify.cli.internal.console.Shell;

/** The start scripts, in the environments that users have. */
@Tag("system")
class LauncherTest extends CommandTest {
  private static final String BIN =
      Shell.line(List.of(Path.of("src/dist/bin").toAbsolutePath().toString()));
  private static final String QOA = " QOA_BUILD=$PWD sh " + BIN + "/qoa ";
  private static final List<String> VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "QOA_JAVA_OPTS");
  private static final String CLEAN =
      "unset LANG LC_ALL LC_CTYPE " + String.join(" ", VARIABLES) + "; ";

  /** é.json, for bash, whatever the locale of this JVM. */
  private static final String ACCENTED = "$'\\303\\251.json'";

  @BeforeEach
  void pointAtTheseClasses() throws IOException {
    write("classpath", System.getProperty("java.class.path"));
    write("net.json", TRIANGLE);
  }

  private String flagsUnder(String variable, String options) throws IOException {
    return shell(
            CLEAN + variable + "='-XX:+PrintCommandLineFlags " + options + "'" + QOA + "--version")
        .exits(0)
        .out();
  }

  @Test
  void theUsersCollectorStands() throws IOException {
    for (String variable : VARIABLES) {
      assertThat(flagsUnder(variable, "-XX:+UseParallelGC")).contains("+UseParallelGC");
    }
    write("options", "-XX:+UseParallelGC");
    assertThat(flagsUnder("JDK_JAVA_OPTIONS", "@options")).contains("+UseParallelGC");
    assertThat(flagsUnder("QOA_JAVA_OPTS", "-XX:VMOptionsFile=options")).contains("+UseParallelGC");
    assertThat(flagsUnder("_JAVA_OPTIONS", "-Xmx1g")).contains("+UseSerialGC");
  }

  /** Wine's cmd runs the script, with a stand-in for Java that prints its arguments. */
  @Test
  void theUsersCollectorStandsOnWindows() throws IOException {
    write("jdk/bin/java.bat", "@echo %*\r\n");
    List<String> lines =
        shell(
                CLEAN
                    + """
                    export WINEPREFIX=$PWD/wine WINEDEBUG=-all WINEDLLOVERRIDES=mscoree,mshtml= JAVA_HOME=jdk
                    trap 'wineserver --wait; rm -rf wine' EXIT
                    cp %s/qoa.bat .
                    _JAVA_OPTIONS='-Dname="a & b"' wine cmd /c qoa.bat 'hello!'
                    for variable in %s; do env $variable=-XX:+UseG1GC wine cmd /c qoa.bat; done
                    """
                        .formatted(BIN, String.join(" ", VARIABLES)))
            .exits(0)
            .out()
            .lines()
            .toList();
    assertThat(lines).hasSize(5).allMatch(line -> line.contains("qoa.verify.cli.Main"));
    assertThat(lines.get(0)).contains("+UseSerialGC", "Main hello!");
    assertThat(lines.subList(1, 5)).noneMatch(line -> line.contains("Serial"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "LANG=xx_XX.UTF-8",
        "LC_ALL=xx_XX.UTF-8",
        "LC_CTYPE=UTF-8",
        "LANG=C.UTF-8 LC_TIME=xx_XX"
      })
  void aNameWithAnAccentOpensUnderALocaleThatIsNotInstalled(String locale) throws IOException {
    shell("cp net.json " + ACCENTED).exits(0);
    assertThat(shell(CLEAN + locale + QOA + "info --json " + ACCENTED).exits(0).json())
        .containsEntry("instance", "é");
  }

  @Test
  void withoutTheLauncherSuchANameGetsAdvice() throws IOException {
    assertThat(shell("LC_ALL=C " + Shell.line(java()) + " info " + ACCENTED).exits(2).err())
        .hasLineCount(1)
        .contains("set LC_ALL")
        .doesNotContain("Exception");
  }
}
