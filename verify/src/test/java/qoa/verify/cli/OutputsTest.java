package qoa.verify.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputsTest extends CommandTest {
  /** A script that mentions the headers which a reader looks for. */
  private static final String SCRIPT =
      """
      #!/bin/sh
      # instance,deadline,algorithm,seed,qoa
      cat > "$1" <<END
      node,parent,wait
      a,s,1
      END
      """;

  private static final String RUN = " @net.json --deadlines 2 --algorithms git ";

  @BeforeEach
  void writeNetwork() throws IOException {
    write("net.json", TRIANGLE);
  }

  private void keepsUntilOverwritten(String line, String file, String text) throws IOException {
    write(file, text);
    assertThat(qoa(line).exits(2).err()).contains(path(file) + ": is not ", "--overwrite");
    assertThat(read(file)).isEqualTo(text);
    qoa(line + " --overwrite").exits(0);
    assertThat(Files.readAllBytes(path(file))).isNotEqualTo(text.getBytes(UTF_8));
    qoa(line).exits(0);
  }

  @ParameterizedTest
  @CsvSource({
    "solve @net.json --deadline 2 --schedule, out",
    "solve @net.json --deadline 2 --schedule, out.csv.gz",
    "solve @net.json --deadline 2 --certificate, out",
    "solve @net.json --deadline 2 --algorithm approx-1 --trace, out",
    "min-deadline @net.json --schedule, out",
    "draw @net.json --out, out",
    "convert @net.json, out.json",
    "convert @net.json, out.json.gz",
    "convert @net.json, out.graphml",
    "convert @net.json, out.dot",
    "convert @net.json, out.csv",
    "regress" + RUN + "--update --baseline, mine.py",
    "regress" + RUN + "--max-gap 1 --junit, out"
  })
  void aScriptIsKeptAndTheSameKindIsRewritten(String command, String file) throws IOException {
    keepsUntilOverwritten(command + " @" + file, file, SCRIPT);
    write(file, "");
    qoa(command + " @" + file).exits(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "convert @net.json @o.csv|o.csv|id,x,y~s,0,0",
        "convert @net.json @o.csv|o.csv|source,target,pdr~s,a,0.9",
        "convert @net.json @o.csv|o.nodes.csv|id,x,y~s,0,0",
        "convert @net.json @o.csv|o.nodes.csv|id,role,x,y~s,sink,0,0",
        "convert @net.json @o.json|o.json|{\"qoa_certificate\":1,\"prices\":{\"nodes\":1,\"edges\":1}}",
        "convert @net.json @o.xml|o.xml|<project><graphml/></project>",
        "convert @net.json @o.dot|o.dot|graph figure { a -- b }",
        "solve @net.json --deadline 2 --schedule @o|o|node,parent~a,s",
        "solve @net.json --deadline 2 --schedule @o|o|id,x,y,parent,slot~a,0,0,s,1",
        "solve @net.json --deadline 2 --certificate @o|o|{\"nodes\":[],\"edges\":[]}",
        "draw @net.json --out @o.svg|o.svg|<svg xmlns=\"http://www.w3.org/2000/svg\"/>",
        "regress" + RUN + "--max-gap 1 --junit @o|o|<testsuite name=\"MineTest\"/>",
        "regress"
            + RUN
            + "--update --baseline @o|o|instance,deadline,algorithm,seed,qoa,best,bound~n,2,a,1,3,3,3"
      })
  void aLikeFileOfAnotherKindIsKept(String line, String file, String text) throws IOException {
    keepsUntilOverwritten(line, file, text.replace('~', '\n') + "\n");
  }

  @Test
  void aFileOfTheSameKindIsKnownAsASpreadsheetSavesIt() throws IOException {
    Files.writeString(path("s.csv"), "\"Wait\";\"Node\";\"Parent\"\r\n1;a;s\r\n", UTF_16);
    qoa("solve @net.json --deadline 2 --schedule @s.csv").exits(0);
    assertThat(read("s.csv")).startsWith("node,parent,wait\ns,,2\n");
    write("other.json", TRIANGLE);
    qoa("convert @net.json @other.json").exits(0);
    assertThat(read("other.json")).contains("qoa_format");
  }

  @Test
  void anInputIsNeverReplaced() throws IOException {
    assertThat(qoa("solve @net.json --deadline 2 --schedule @net.json --overwrite").exits(2).err())
        .contains("is used twice");
    assertThat(read("net.json")).isEqualTo(TRIANGLE);
  }

  /** The files are taken from a run, so one that a later change adds is tested too. */
  private void keepsEachFileIn(String out, int least, String... lines) throws IOException {
    qoa(lines[0]).exits(0);
    List<Path> files;
    try (Stream<Path> all = Files.walk(path(out))) {
      files =
          all.filter(Files::isRegularFile)
              .filter(file -> !file.endsWith(".qoa-lock") && !file.endsWith(".qoa-best"))
              .toList();
    }
    assertThat(files).hasSizeGreaterThanOrEqualTo(least);
    for (Path file : files) {
      byte[] ours = Files.readAllBytes(file);
      Files.writeString(file, SCRIPT);
      for (String line : lines) {
        assertThat(qoa(line).exits(2).err()).as(line).contains(file.getFileName().toString());
        assertThat(file).hasContent(SCRIPT);
      }
      Files.write(file, ours);
    }
    Stream.of(lines).forEach(line -> qoa(line).exits(0));
  }

  @Test
  @Tag("system")
  void everyFileInAFolderIsKept() throws IOException {
    String poor = " --set quick --deadlines 4 --algorithms git --out @";
    keepsEachFileIn("c", 13, "compare" + poor + "c");
    keepsEachFileIn("r", 13, "regress --max-gap 1" + poor + "r");
    keepsEachFileIn("s", 5, "compare --shard 1/1" + poor + "s");
    keepsEachFileIn("m", 13, "merge @s --out @m");
    keepsEachFileIn("g", 4, "generate uniform --nodes 9 --deadlines 3 --solve --out @g");
  }

  @Test
  void aReportKeepsTheUsersFilesOfItsNames() throws IOException {
    keepsUntilOverwritten("compare" + RUN + "--out @c", "c/report.html", SCRIPT);
    keepsUntilOverwritten("report @c", "c/summary.tex", SCRIPT);
  }

  @Test
  @Tag("system")
  void everyFileOfThePapersCommandsIsKept() throws IOException {
    keepsEachFileIn("p", 20, "reproduce --count 2 --time-limit 0 --out @p");
    String claims = "claims --nodes 4 --count 0 --out @c";
    for (String file :
        List.of("c/deadline-reduction/network.json", "c/deadline-reduction/kept.csv")) {
      write(file, SCRIPT);
      assertThat(qoa(claims).exits(2).err()).contains(file + ": is not ");
      assertThat(path(file)).hasContent(SCRIPT);
      Files.delete(path(file));
    }
  }

  @Test
  void startingAFolderAnewRemovesOnlyOurFiles() throws IOException {
    List<String> own =
        List.of(
            "experiments.csv",
            "headlines.md",
            "charts/paper-mine-random.svg",
            "worst/plot-d2-1",
            "worst/notes-d2-abc/notes.txt",
            "shard-1-of-1/notes.txt");
    for (String line : List.of("regress --max-gap 1", "compare --overwrite")) {
      String out = line.substring(0, 7);
      qoa(line + RUN + "--out @" + out).exits(0);
      for (String file : own) {
        write(out + "/" + file, SCRIPT);
      }
      qoa(line + RUN + "--out @" + out).exits(0);
      own.forEach(file -> assertThat(path(out + "/" + file)).hasContent(SCRIPT));
    }
  }
}
