package qoa.verify.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import qoa.verify.cli.internal.console.Shell;

/** The launcher and the distribution, as a user gets them. */
@Tag("system")
class ReleaseTest extends CommandTest {
  private static final String ROOT =
      Shell.line(List.of(Path.of("..").toAbsolutePath().normalize().toString()));

  private void assertMainJobRunsQuietly(String launcher) throws IOException {
    for (String home :
        List.of(
            System.getProperty("java.home"),
            requireNonNull(System.getenv("JAVA_25_HOME"), "JAVA_25_HOME"))) {
      Run run =
          shell(
                  "export JAVA_HOME='"
                      + home
                      + "'; "
                      + launcher
                      + " compare --set quick --algorithms git,cpsat,choco --deadlines 3 --overwrite --out 'é results'")
              .exits(0);
      assertThat(run.out()).startsWith("algorithm").contains("24 of 24 optima proved");
      assertThat(run.err().lines())
          .allMatch(line -> line.matches("qoa: (building.*|\\d+/24 done|wrote .*report.html)"));
    }
  }

  @Test
  void theDistributionRunsFromAPathWithSpaces() throws IOException {
    shell("unzip -q " + ROOT + "/verify/target/qoa-[0-9]*.zip -d 'my tools'").exits(0);
    assertThat(shell("ls 'my tools'/*/bin 'my tools'/*/lib").out())
        .contains(
            "qoa.bat", "ortools-win32-x86-64", "ortools-darwin-aarch64", "ortools-linux-aarch64");
    String licences = shell("cat 'my tools'/*/licenses/THIRD-PARTY.txt").exits(0).out();
    assertThat(shell("ls 'my tools'/*/lib").out().lines().filter(jar -> !jar.startsWith("qoa-")))
        .isNotEmpty()
        .allSatisfy(
            jar -> assertThat(licences).contains("\n" + jar.replaceFirst("-\\d+[.-].*", "")));
    assertThat(shell("cat 'my tools'/*/licenses/commons-csv*/META-INF/NOTICE*").out())
        .contains("Apache Software Foundation");
    assertMainJobRunsQuietly("'my tools'/*/bin/qoa");
  }

  @Test
  void theLauncherBuildsOnFirstUseAndAfterAChangeThroughALink() throws IOException {
    shell(
            "mkdir 'a copy' bin; tar -C "
                + ROOT
                + " --exclude=target --exclude=.git -c . | tar -C 'a copy' -x; ln -s '../a copy/qoa' bin/qoa")
        .exits(0);
    assertMainJobRunsQuietly("bin/qoa");
    assertThat(shell("bin/qoa --version").exits(0).err()).isEmpty();
    Run changed =
        shell(
                "sed -i 's/Exact solver and/Changed solver and/' 'a copy'/verify/src/main/java/qoa/verify/cli/Main.java; JAVA_HOME=$JAVA_25_HOME bin/qoa --help")
            .exits(0);
    assertThat(changed.out()).startsWith("Usage").contains("Changed solver");
  }

  @Test
  void inputPastALimitIsRefusedUnderASmallHeap() throws IOException {
    shell(
            """
            head -c 600000000 /dev/zero | tr '\\0' ' ' | gzip -1 > bomb.gz
            { echo id,x,y; seq 600000 | sed 's/.*/node-&,&.125,0.5/'; } > nodes.csv
            { echo id,x,y; seq 6000 | sed 's/.*/&,1,1/'; } > crowd.csv
            { echo '{"nodes":[{"id":"'; head -c 90000000 /dev/zero | tr '\\0' a; } | tr -d '\\n' > string.json
            { echo '<graphml a="'; head -c 400000000 /dev/zero | tr '\\0' a; } > attribute.xml
            { echo 'graph ['; seq 600000 | sed 's/.*/node [ id & x &.5 y 2 ]/'; } > nodes.gml
            { echo "digraph { { $(seq 6000) } -> { $(seq 6001 12000) } }"; } > arcs.dot
            { echo id,lat,lon; seq 6000 | sed 's/.*/&,1,1/'; } > places.csv
            yes "$(yes 1 | head -n 3300 | tr '\\n' ' ')" | head -n 3300 > matrix.txt
            """)
        .exits(0);
    for (String file :
        List.of(
            "bomb.gz",
            "nodes.csv",
            "crowd.csv",
            "string.json",
            "attribute.xml",
            "nodes.gml",
            "arcs.dot",
            "places.csv",
            "matrix.txt")) {
      assertThat(
              finish(start(java("-Xmx512m"), "info --range 1 --sink 1 " + file))
                  .exits(2)
                  .err()
                  .replaceFirst(".*as an adjacency matrix.*\n", ""))
          .hasLineCount(1)
          .containsPattern(file + ".*(limit|maximum)");
    }
  }
}
