package qoa.instances.format;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables with no header of ours, whose first reading would be another network. */
class MisreadTablesTest extends ReaderTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,1 / a,b / b,c | --sink a | a~b b~c | taken for the header that pandas gives
          0,1 / 0.0,0.0 / 1.0,0.0 / 5.0,0.5 | --sink 1 --range 1 | 1~2 3 | if it is a row, give --skip-lines 0
          0;1;2 / 7;0,5;0 / 8;1,5;0 | --sink 7 --range 1 | 7~8 | taken for the header
          Motes / 0,1,2 / 7,0.5,0 / 8,1.5,0 | --sink 7 --range 1 | 7~8 | line 2 was taken for the header
          0,1,2,3,4 / 7,0,0,1,1 / 8,1,0,1,1 | --sink 7 --range 1 --columns id,x,y,-,- | 7~8 | taken for the header
          0,1,2 / 5,6,0.9 / 6,5,0.8 | --sink 5 --min-pdr 0.5 | 5~6 | taken for the header
          0,1,2 / 5,6,-60 / 6,5,-70 | --sink 5 --min-gain -80 | 5~6 | taken for the header
          0,1,2 / 5,6,{} / 6,7,{} | --sink 5 | 5~6 6~7 | taken for the header
          0,1,weight / 5,6,2 / 6,7,3 | --sink 5 --columns source,target,- | 5~6 6~7 | taken for the header
          Unnamed: 0,0,1 / 0,5,5 / 1,6,5 / 2,9,9 | --sink 0 --range 1 | 0~1 2 | taken for the header
          ,0,1,2 / 1,0,1,0 / 0,1,0,1 / 2,0,1,0 | --sink 1 | 0~1 0~2 | adjacency matrix
          ,0,1,2,3,4 / 7,0,1,0,0,0 / 8,1,0,1,0,0 / 9,0,1,0,0,0 / 5,0,0,0,0,1 / 6,0,0,0,1,0 | --sink 7 | 5~6 7~8 8~9 | first column
          4 3 / 10 20 / 20 30 / 30 40 | --sink 10 | 10~20 20~30 30~40 | 4 nodes and 3 links
          3 4 / 10 20 / 20 10 / 20 30 / 30 20 | --sink 10 | 10~20 20~30 | 3 nodes and 4 links
          5 3 / 3 20 / 20 30 / 30 40 | --sink 3 | 20~3 20~30 30~40 3~5 | may hold counts
          2 1 / 5 5 / 7 8 / 1 2 | --sink 1 | 1~2 5 7~8 | may count nodes and then links
          1 2 / 3 3 / 2 3 | --sink 1 | 1~2 2~3 | --format positions
          graph { a [pos="0,0"] b [pos="1,0"] } | --sink a | a b | give --range
          {"nodes": [{"id": 1, "pos": [0, 0]}, {"id": 2, "pos": [0, 1]}], "links": []} | --sink 1 | 1 2 | give --range
          """)
  void reads(String text, String options, String network, String notice) {
    assertThat(summary(text, options)).isEqualTo(network);
    assertTold(notice);
  }

  /** NetworkX writes the same bytes for a path as pandas does for one link fewer. */
  @ParameterizedTest
  @ValueSource(
      strings = {"0,1 / 1,2 / 2,3", "0 1 / 1 2 / 2 3", "0\t1\r\n1\t2\r\n2\t3", "0;1\r1;2\r2;3"})
  void aFirstRowThatMayBeAHeaderIsTheUsersToSettle(String text) {
    assertThat(summary(text, "--sink 1")).isEqualTo("0~1 1~2 2~3");
    assertTold("if it is, give --skip-lines 1, and if not, --skip-lines 0");
    assertThat(summary(text, "--sink 1 --skip-lines 1")).isEqualTo("1~2 2~3");
    assertTold(null);
    assertThat(summary(text, "--sink 1 --skip-lines 0")).isEqualTo("0~1 1~2 2~3");
    assertTold(null);
  }

  @Test
  void skippedLinesKeepTheirNumbers() {
    refusal("junk / from,to / 1,2 / 3,nan", "--sink 1 --skip-lines 1")
        .hasMessageContaining("line 4: a link needs");
    refusal("1,2", "--sink 1 --skip-lines 5").hasMessageContaining("nothing below line 5");
  }

  /** The message must offer each option of the advice, and the advice must give the network. */
  @ParameterizedTest(name = "{0}: {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,1,2 / 7,0,0 / 8,1,0 | --sink 7 --range 1 | --skip-lines 1 | 7~8
          0,1,2 / 7,0,0 / 8,1,0 | --sink 7 --range 1 | --skip-lines 0 | 0 7~8
          ,0,1,2 / 0,7,0,0 / 1,8,5,0 | --sink 7 --range 5 | --columns -,id,x,y | 7~8
          ,0,1,2 / 0,7,0,0 / 1,8,5,0 | --sink 0 --range 5 | --columns id,x,y,z | 0 1
          ,0,1,2 / 0,5,6,0.5 / 1,6,7,0.5 | --sink 5 | --columns -,source,target,- | 5~6 6~7
          ,0,1,2 / 0,5,6,0.5 / 1,6,5,0.5 | --sink 5 --min-pdr 0.5 | --columns -,source,target,pdr | 5~6
          ,0,1 / 0,5,6 / 1,6,7 | --sink 5 --format links | --columns -,source,target | 5~6 6~7
          0,5,6 / 1,6,7 / 2,7,5 / 3,7,8 / 4,8,9 | --sink 5 | --columns -,source,target | 5~6 5~7 6~7 7~8 8~9
          e 1 2 / e 2 3 | --sink 1 | --columns -,source,target | 1~2 2~3
          4 2 / e 1 2 / e 2 3 | --sink 1 | --columns -,source,target | 1~2 2~3 4
          5 2 / e 10 20 / e 20 30 | --sink 10 | --columns -,source,target | 10~20 20~30
          3 2 / gw 1 5 / gw 2 7 | --sink 1 | --columns source,target,- | 1~gw 2~gw
          5 3 / 10 20 / 20 30 / 30 40 | --sink 10 | --format counted-links | 10~20 20~30 30~40
          9 / 1 0 0 / 2 5 0 | --sink 1 --range 5 | --skip-lines 1 | 1~2
          3 7 / 1 2 0.5 / 2 3 0.5 | --sink 1 | --skip-lines 1 --columns source,target,- | 1~2 2~3
          1.5 2.5 / 3.5 2.5 / 9 9 | --sink 1.5 | --columns source,target | 1.5~2.5 2.5~3.5 9
          1 2.5 / 1 3.5 / 4 2.5 / 4 3.5 | --sink 1 | --format positions --range 1 | 1~2 3~4
          1 45 / 78 3 / 78 9 / 56 91 | --sink 1 | --format positions --range 6 | 1 2~3 4
          0 0 / 1 0 / 30 0 | --sink 1 | --format positions --range 1 | 1~2 3
          7,48.1,11.5 / 8,48.1005,11.5 / 9,48.15,11.56 | --sink 7 | --columns id,lat,lon --range 100 | 7~8 9
          7,48.1,11.5 / 8,48.1005,11.5 / 9,48.15,11.56 | --sink 7 --range 100 | --columns id,lat,lon | 7~8 9
          7,48.1,11.5 / 8,48.1005,11.5 / 9,48.15,11.56 | --sink 7 --range 100 | --columns id,x,y | 7~8 7~9 8~9
          """)
  void aDoubtIsRefusedWithAdviceThatWorks(
      String text, String options, String advice, String network) {
    refusal(text, options)
        .hasMessageContainingAll(advice.replaceFirst("--range .*", "--range").split(" (?=--)", -1));
    assertThat(summary(text, options + " " + advice)).isEqualTo(network);
  }

  @Test
  void nodesAboveLinksAreNeverSaidToHaveWrongCounts() {
    String rows = " / 0 10 10 / 1 20 10 / 2 30 10 / 0 1 10 / 1 2 10";
    refusal("3 2" + rows, "--sink 0").hasMessageContaining("nodes and then of links");
    refusal("3 2" + rows, "--sink 0 --range 10").hasMessageContaining("nodes and then of links");
    refusal("3" + rows, "--sink 0")
        .hasMessageContaining("if it lists nodes and then links")
        .hasMessageNotContaining("remove it");
  }
}
