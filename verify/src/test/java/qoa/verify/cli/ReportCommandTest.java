package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import qoa.verify.Results;
import qoa.verify.ResultsFolder;
import qoa.verify.report.SummaryTable;

class ReportCommandTest extends CommandTest {
  /** A folder of rows alone, each as instance, deadline, algorithm, seed, qoa, best and bound. */
  private void results(String... rows) throws IOException {
    write(
        "r/results.csv",
        Stream.of(rows)
            .map(row -> row + ",feasible,0.001\n")
            .collect(
                Collectors.joining(
                    "", "instance,deadline,algorithm,seed,qoa,best,bound,status,seconds\n", "")));
  }

  private String pdfText(String name) throws IOException {
    try (PDDocument document = Loader.loadPDF(path(name).toFile())) {
      assertThat(document.getPage(0).getMediaBox().getWidth()).isEqualTo(252);
      return new PDFTextStripper().getText(document);
    }
  }

  private List<String> charts(String start) {
    return Stream.of(path("r/charts").toFile().list())
        .filter(name -> name.startsWith(start) && name.endsWith(".pdf"))
        .sorted()
        .toList();
  }

  @Test
  void unprovedCasesAreNamedAndHaveNoProof() throws IOException {
    write(
        "r/results.csv",
        """
        instance,deadline,algorithm,seed,qoa,best,bound,status,seconds,proof
        closed,5,git,1,9,15,15,feasible,0.1,certificate
        closed,5,guided,1,15,15,15,optimal,0.1,certificate
        <b>open,5,git,1,20,30,31,feasible,0.1,certificate
        <b>open,5,guided,1,30,30,31,feasible,0.1,certificate
        """);
    qoa("report @r").exits(0);
    String page = read("r/report.html");
    assertThat(page.substring(0, page.indexOf("<table")))
        .contains("Not proved: &lt;b&gt;open at D=5 (best 30, bound 31).")
        .doesNotContain("closed at");
    assertThat(page)
        .containsPattern("\\[\"closed\",5,\"guided\"[^\\]]*\"certificate\"")
        .doesNotContainPattern("open\",5,[^\\]]*\"certificate\"");
    assertThat(read("r/pairs.tex")).contains("best schedule known");
    assertThat(SummaryTable.of(ResultsFolder.read(path("r"))).text())
        .contains("Not proved: <b>open at D=5");
  }

  /** The intervals are SciPy's t.interval. The names are all that release 0.1.0 kept of a sweep. */
  @Test
  void aSweepIsGroupedByItselfAndAPointNeedsAllItsNetworks() throws IOException {
    results(
        "grid-nodes20-01,5,git,1,9,15,15",
        "grid-nodes20-01,5,git,2,11,15,15",
        "grid-nodes20-02,5,git,1,12,15,15",
        "grid-nodes20-03,5,git,1,14,15,15",
        "grid-nodes100-01,5,git,1,20,30,31",
        "grid-nodes100-02,5,git,1,23,30,30",
        "grid-nodes100-03,5,git,1,29,30,30",
        "grid-nodes20-01,2,git,1,3,3,3",
        "grid-nodes20-02,2,git,1,3,3,3",
        "grid-nodes20-03,2,git,1,3,3,3",
        "grid-nodes100-01,2,git,1,3,3,3");
    qoa("report @r").exits(0);
    assertThat(read("r/by-nodes.csv").lines())
        .satisfiesExactly(
            line -> assertThat(line).startsWith("nodes,deadline,algorithm,mean_qoa,mean_gap,"),
            line -> assertThat(line).startsWith("20,2,git,3.000000,0.000000,"),
            line -> assertThat(line).startsWith("20,5,git,12.000000,0.200000,7.031725,16.968275,"),
            line ->
                assertThat(line)
                    .isEqualTo("100,2,git,3.000000,0.000000,,,,,3.000000,3.000000,1,2,1"),
            line ->
                assertThat(line).startsWith("100,5,git,24.000000,0.200000,12.616251,35.383749,"));
    assertThat(charts("qoa-by-"))
        .containsExactly(
            "qoa-by-deadline-nodes100.pdf", "qoa-by-deadline-nodes20.pdf", "qoa-by-nodes-d5.pdf");
    assertThat(pdfText("r/charts/qoa-by-nodes-d5.pdf"))
        .contains("best known", "upper bound")
        .doesNotContain("optimum", "against");
    assertThat(pdfText("r/charts/qoa-by-deadline-nodes20.pdf")).contains("optimum");
    assertThat(read("r/report.html"))
        .contains("The other 2 network(s) were not run at all these deadlines");
    assertThat(qoa("report @r --by density").exits(2).err()).contains("only by nodes", "run again");

    results("grid-nodes20-01,4,git,1,9,15,15", "grid-nodes100-01,4,git,1,9,15,15");
    write("r/charts/qoa-by-nodes-d5-final.pdf", "mine");
    qoa("report @r --titles").exits(0);
    assertThat(charts("qoa-by-nodes"))
        .containsExactly("qoa-by-nodes-d4.pdf", "qoa-by-nodes-d5-final.pdf");
    assertThat(pdfText("r/charts/qoa-by-nodes-d4.pdf")).contains("QoA against nodes at D = 4");
  }

  /** In doubles, 0.1 + 0.2 is more than 0.3 + 0. */
  @Test
  void equalGapsTieAndTheUsersAlgorithmLeads() throws IOException {
    results(
        "a,1,git,1,9,10,10",
        "a,2,git,1,8,10,10",
        "a,1,mine,1,7,10,10",
        "a,2,mine,1,10,10,10",
        "b,1,git,1,5,10,10",
        "b,1,mine,1,6,10,10",
        "c,1,git,1,6,10,10",
        "c,1,mine,1,7,10,10",
        "d,1,git,1,9,10,10",
        "d,1,mine,1,8,10,10",
        "e,1,git,1,1,10,10");
    qoa("report @r").exits(0);
    assertThat(read("r/pairs.csv"))
        .isEqualTo("first,second,wins,ties,losses,p\nmine,git,2,1,1,1.0\n");
    assertThat(read("r/pairs.tex")).contains("mine & git & 2 & 1 & 1 & 1.000");
    assertThat(read("r/report.html"))
        .contains(
            "<p class=\"answer\"><strong>mine</strong> is on average 26.3% short",
            "do not tell it apart from git", "1 case(s) lack the rows");
    assertThat(read("r/charts/performance-profile.svg")).contains("rgb(215,25,28)");
  }

  @Test
  void twoSweptParametersNeverShareACurveAndShardsKeepThem() throws IOException {
    qoa("generate uniform --nodes 10,14 --sources 0.5,1 --count 2 --deadlines 3 --out @set")
        .exits(0);
    qoa("compare @set --algorithms git --out @s --shard 1/1").exits(0);
    qoa("merge @s --out @r").exits(0);
    assertThat(charts("gap-by-"))
        .containsExactly(
            "gap-by-nodes-sources0_5-d3.pdf",
            "gap-by-nodes-sources1-d3.pdf",
            "gap-by-sources-nodes10-d3.pdf",
            "gap-by-sources-nodes14-d3.pdf");
    assertThat(table("r/by-nodes.csv")).map(line -> line.get("networks")).containsExactly("4", "4");
    assertThat(Double.parseDouble(table("r/by-nodes-sources0_5.csv").get(1).get("mean_qoa")))
        .isEqualTo(
            rows("r").stream()
                .filter(row -> row.get("instance").contains("nodes14-sources0.5"))
                .mapToInt(row -> Integer.parseInt(row.get("qoa")))
                .average()
                .orElseThrow());
  }

  @Test
  void aParameterOfWordsGivesItsNoticesOnlyWhenAsked() throws IOException {
    write("net.json", TRIANGLE);
    qoa("generate grid --nodes 9 --sink corner,centre --count 1 --out @set").exits(0);
    assertThat(
            qoa("compare @set @net.json --deadlines 2 --algorithms exact --out @r").exits(0).err())
        .doesNotContain("have no sink");
    assertThat(read("r/report.html")).contains("1 network(s) have no sink");
    assertThat(qoa("report @r --by sink").exits(0).err()).contains("1 network(s) have no sink");
  }

  @Test
  void plainFilesAreGroupedByWhatIsMeasured() throws IOException {
    write("in/four.json", TRIANGLE);
    write(
        "in/two.json",
        "{\"nodes\":[{\"id\":0,\"role\":\"sink\"},{\"id\":1}],\"edges\":[{\"source\":0,\"target\":1}]}");
    qoa("compare @in --deadlines 2 --algorithms exact --out @r").exits(0);
    assertThat(qoa("report @r --by nodes,density").exits(0).err())
        .contains("no curve against density, since the networks also differ in nodes");
    assertThat(read("r/by-nodes.csv")).contains("\n2,2,exact,1.000000,", "\n4,2,exact,3.000000,");
    assertThat(read("r/by-density.csv")).contains("\n1,2,exact,1.000000,", "\n2,2,exact,3.000000,");
    assertThat(qoa("report @r --by size").exits(2).err())
        .contains("only by nodes, sources, degree, density");
    Files.delete(path("r/charts/qoa-by-nodes-d2.pdf"));
    qoa("report @r").exits(0);
    assertThat(path("r/charts/qoa-by-nodes-d2.pdf")).exists();
  }

  @Test
  void theWorstCasesAreTheUsersOwnOnDistinctNetworksAndItsTimeIsExplained() throws IOException {
    qoa("generate uniform --nodes 12 --count 5 --deadlines 2,3 --out @set").exits(0);
    write("idle.sh", "echo node,parent > \"$1\"");
    Run run =
        qoa(
                "compare @set --algorithms git --out @r --external",
                "idle=sh " + path("idle.sh") + " {out}")
            .exits(0);
    String page = read("r/report.html");
    assertThat(
            Pattern.compile("<h3>(\\S+ on \\S+) at D")
                .matcher(page)
                .results()
                .map(match -> match.group(1)))
        .hasSize(4)
        .doesNotHaveDuplicates()
        .allMatch(heading -> heading.startsWith("idle on "));
    assertThat(List.of(run.out(), page, read("r/summary.md"), read("r/summary.tex")))
        .allMatch(text -> text.contains("(idle) includes its start-up"));
    assertThat(pdfText("r/charts/time-against-quality.pdf"))
        .contains("* idle", "includes start-up");
    assertThat(pdfText("r/drawings/worst-4-best.pdf")).contains("sends to");
    Results results = ResultsFolder.read(path("r"));
    assertThat(ResultsFolder.worstCases(path("r"), results))
        .map(worst -> worst.row().algorithm())
        .containsOnlyOnce("idle");
  }

  @Test
  void aTreeASetsNetworkAndARejectedScheduleAreDrawn() throws IOException {
    write("net (x).json", TRIANGLE);
    String network = path("net (x).json").toString();
    write("tree.csv", "node,parent\na,s\nb,s\nc,b\n");
    for (int time = 0; time < 2; time++) {
      qoa("draw --out @d.pdf", network, path("tree.csv").toString()).exits(0);
    }
    assertThat(pdfText("d.pdf")).contains("net (x): QoA 3 of 3 at D = 2");
    qoa("draw --set quick uniform-01 --deadline 3 --no-title --out @d.pdf").exits(0);
    assertThat(pdfText("d.pdf")).contains("sends to").doesNotContain("QoA");
    write("clash.csv", "node,parent,wait\na,s,1\nb,s,1\nghost,s,0\n");
    assertThat(qoa("draw --out @d.pdf", network, path("clash.csv").toString()).exits(1).err())
        .contains("shared-slot");
    assertThat(pdfText("d.pdf")).contains("invalid at D = 2", "in a ring");
    write("paper.pdf", "%PDF-1.5 /Creator (TeX)");
    assertThat(qoa("draw --out @paper.pdf", network).exits(2).err())
        .contains("is not a drawing by qoa");
  }

  @Test
  void networksThatAreOnNoCurveAreCounted() throws IOException {
    results(
        "grid-nodes9-01,3,git,1,5,7,7",
        "grid-nodes16-01,3,git,1,5,7,7",
        "chain-nodes9-01,3,git,1,3,3,3");
    assertThat(qoa("report @r --by nodes,family").exits(0).err())
        .contains("1 network(s) have none that differs in nodes alone");
    assertThat(charts("gap-by-"))
        .containsExactly("gap-by-family-nodes9-d3.pdf", "gap-by-nodes-familygrid-d3.pdf");
  }
}
