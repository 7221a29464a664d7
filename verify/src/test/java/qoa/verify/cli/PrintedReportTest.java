package qoa.verify.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qoa.instances.format.TableWriter;
import qoa.verify.cli.internal.console.Shell;

/** Holds a report against SciPy, pdfLaTeX and Poppler. */
@Tag("system")
class PrintedReportTest extends CommandTest {
  static final String SCIPY =
      Shell.line(
          List.of(
              "/usr/bin/python3",
              Path.of("src/test/resources/recompute.py").toAbsolutePath().toString()));

  private static final List<String> NAMES =
      List.of(
          "a_b%c&d#e$f{g}~^",
          "\\input{x}\\\\",
          "[1]*--\"'`<|>",
          "Zoë-Łß-β",
          "алгоритм",
          "算法\uD83D\uDE00",
          "W".repeat(300),
          "a very long name ".repeat(12) + "ends");

  /** The counts give few and many networks, so that each way to a p-value is met. */
  @ParameterizedTest
  @CsvSource({
    "4, '--deadlines 3..5 --runs 2', 63",
    "12, --deadlines 4..5, 42",
    "30, --deadlines 4, 21",
    "4, --objective latency, 21",
    "20, --objective latency --runs 2, 21"
  })
  void pValuesAndGroupedMeansAreSciPys(int count, String options, int groups) throws IOException {
    qoa("generate uniform --nodes 16,24,32 --degree 8 --out @set --count " + count).exits(0);
    qoa("compare @set --out @r " + options).exits(0);
    assertThat(shell(SCIPY + " r set").exits(0).out())
        .isEqualTo("21 pairs, " + groups + " groups\n");
  }

  /** Every column that a summary can have is there, with wide figures. */
  @Test
  void anyNamesStayTextAndFitTheColumn() throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    for (int run = 0; run < 1200; run++) {
      for (int name = 0; name < NAMES.size(); name++) {
        boolean failed = name == 0;
        rows.add(
            List.of(
                "grid-nodes" + (10 + run % 3) + "-0" + run % 2,
                5,
                NAMES.get(name),
                run,
                failed ? 0 : 100 - name * (run % 7),
                100,
                100 + run % 2,
                failed ? "crashed" : "feasible",
                name * 1.25));
      }
    }
    TableWriter.write(
        path("r/results.csv"),
        List.of(
            "instance",
            "deadline",
            "algorithm",
            "seed",
            "qoa",
            "best",
            "bound",
            "status",
            "seconds"),
        rows);
    qoa("report @r --titles").exits(0);
    String text =
        compile(
            "r/summary.tex",
            "r/pairs.tex",
            "r/charts/qoa-by-nodes-d5.pdf",
            "r/charts/gap-spread.pdf");
    assertThat(text).contains("a_b%c&d#e$f{g}~^", "\\input{x}\\\\", "алгоритм", "Zoë-Łß-β");
    assertThat(shell("pdftotext -raw paper.pdf - | tr -d ' \\n'").out()).contains("[U+0430]");
  }

  @Test
  void thePapersHeadlinesFitTheColumn() throws IOException {
    qoa("reproduce --count 2 --time-limit 0 --out @p").exits(0);
    assertThat(compile("p/headlines.tex", "p/summary.tex", "p/charts/paper-small-metres.pdf"))
        .contains("106%");
  }

  /** Sets tables and figures in columns of 252 pt, and returns the text of the pages. */
  private String compile(String... files) throws IOException {
    write(
        "paper.tex",
        "\\documentclass[twocolumn]{article}\\usepackage[textwidth=516pt,columnsep=12pt,textheight=720pt]{geometry}\\usepackage{graphicx}\\begin{document}\n"
            + Stream.of(files)
                .map(
                    file ->
                        (file.endsWith(".tex")
                                ? "\\input{"
                                : "\\noindent\\includegraphics[width=\\linewidth]{")
                            + file
                            + "}\\par\n")
                .collect(Collectors.joining())
            + "\\end{document}\n");
    shell("pdflatex -interaction=nonstopmode paper.tex | iconv -c -t ascii; exit ${PIPESTATUS[0]}")
        .exits(0);
    assertThat(Files.readString(path("paper.log"), ISO_8859_1))
        .doesNotContain("Overfull", "Missing character");
    return shell("pdftotext -enc UTF-8 paper.pdf -").exits(0).out();
  }
}
