package qoa.instances.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qoa.fixtures.Networks;
import qoa.instances.Certificate;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.NetworkBuilder;
import qoa.instances.Role;
import qoa.instances.Schedule;
import qoa.instances.ScheduleRow;

class ScheduleFilesTest {
  private final Network network = Networks.of("Sss", "0-1 1-2");
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("file"), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "node,parent,wait\n1,0,3\n2,1,\n",
        "A title\r\nWAIT;Node;Parent;x\r\n3,0;1;0;a\r\n;2;1;b\r\n",
        ",node,parent,wait\n0,1,0.0,3.0\n1,2,1.0,NaN\n",
        "node parent wait\n1 0 3\n2 1 NA\n",
        "node parent wait\n1 0 3\n2 1\n"
      })
  void readsSchedulesAsOtherToolsWriteThem(String text) throws IOException {
    assertThat(ScheduleFiles.read(file(text), network, ReadOptions.defaults()))
        .containsExactly(
            new ScheduleRow("1", "0", OptionalInt.of(3)),
            new ScheduleRow("2", "1", OptionalInt.empty()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"#a", "%a", "//a", "# a", "'=a"})
  void anIdThatLooksLikeACommentIsARow(String id) throws IOException {
    NetworkBuilder builder = new NetworkBuilder();
    builder.addLink(builder.addNode("0", Role.SINK), builder.addNode(id, Role.SOURCE));
    Network odd = builder.build("odd");
    Path file = file("node,parent,wait\n# a remark\n" + id + ",0,1\n");
    assertThat(ScheduleFiles.read(file, odd, ReadOptions.defaults()))
        .containsExactly(new ScheduleRow(id, "0", OptionalInt.of(1)));
    assertThat(ScheduleFiles.readTree(file, odd, ReadOptions.defaults()).parent(1)).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"runtime", "run_time", "CPU time (s)", "lifetime", "depth"})
  void aTreeMayHaveOtherColumns(String column) throws IOException {
    assertThat(
            ScheduleFiles.hasWaitingTimes(
                file("node,parent," + column + "\n1,0,3\n"), ReadOptions.defaults()))
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"t", "Time", "first_slot", "colour", "send time", "round", "waits"})
  void aColumnThatMayHoldSlotsIsRefused(String column) {
    assertThatThrownBy(
            () ->
                ScheduleFiles.hasWaitingTimes(
                    file("node,parent," + column + "\n1,0,3\n"), ReadOptions.defaults()))
        .hasMessageContaining("may hold waiting times");
  }

  @Test
  void writesVersionOneOfTheFormat() {
    ScheduleFiles.write(
        network, new Schedule(new int[] {-1, 0, 1}, new int[] {1, 0, -1}), folder.resolve("out"));
    assertThat(folder.resolve("out")).hasContent("node,parent,wait\n0,,1\n1,0,0\n2,1,\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,0/9,1|line 3: unknown node '9'",
        "1,0/1,0|line 3: repeated node",
        "2,0|line 2: '2' to '0' is not a link",
        "1,2/2,1|form a cycle",
        "0,1|the sink '0' has a parent"
      })
  void refusesWhatIsNoTree(String rows, String message) {
    assertThatThrownBy(
            () ->
                ScheduleFiles.readTree(
                    file("node,parent\n" + rows.replace('/', '\n')),
                    network,
                    ReadOptions.defaults()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void readsVersionOneOfACertificate() throws IOException {
    String text =
        "{\"qoa_certificate\":1,\"node\":\"1\",\"slot\":2,\"below\":{\"scale\":10,\"prices\":{\"2\":7}},\"at_least\":{\"scale\":1,\"prices\":{\"1\":-4}}}";
    CertificateFiles.write(
        network, CertificateFiles.read(file(text), network), folder.resolve("again"));
    Certificate.Split split =
        (Certificate.Split) CertificateFiles.read(folder.resolve("again"), network);
    Certificate.Prices below = (Certificate.Prices) split.below();
    assertThat(List.of(split.node(), split.slot())).containsExactly(1, 2);
    assertThat(
            List.of(
                below.scale(),
                below.price(1),
                below.price(2),
                ((Certificate.Prices) split.atLeast()).price(1)))
        .containsExactly(10L, 0L, 7L, -4L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"scale\":0,\"prices\":{}",
        "\"scale\":1,\"prices\":{\"1\":0.5}",
        "\"scale\":1,\"prices\":{\"9\":1}",
        "\"scale\":1,\"prices\":{\"1\":99999999999999999999}",
        "\"scale\":1",
        "\"node\":\"1\",\"slot\":0,\"below\":{\"scale\":1,\"prices\":{}}"
      })
  void refusesABrokenCertificate(String fields) {
    assertThatThrownBy(
            () -> CertificateFiles.read(file("{\"qoa_certificate\":1," + fields + "}"), network))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line 1");
  }
}
