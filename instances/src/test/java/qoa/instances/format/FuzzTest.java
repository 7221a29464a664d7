package qoa.instances.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qoa.fixtures.Form;
import qoa.fixtures.Networks;
import qoa.fixtures.Plot;
import qoa.instances.InputException;
import qoa.instances.Network;

/** Damages good files at random. Each reader must end in a result or in one clear line. */
class FuzzTest {
  private static final List<String> SAMPLES =
      List.of(
          "id;x;y;z;role\n1;0,5;0;1;sink\n2;1;\"0\";1;relay\n3;1,5;0;1;source\n",
          "1 0.5 2\n2 1 2\n3 1.5 2\n",
          "source,target\n1,2\n2,3\n",
          "1 2\n2 3\n3 1\n",
          "3 1 2\n1 2\n2 3\n1\n",
          "{\"a\":1}\nsrc,dst,pdr\n1,2,0.9\n2,1,1\n",
          "{\"directed\":false,\"graph\":{\"qoa_format\":1},\"nodes\":[{\"id\":1,\"role\":\"sink\",\"x\":1,\"y\":2},{\"id\":[0,1],\"pos\":[1,2]}],\"edges\":[{\"source\":1,\"target\":[0,1]}]}",
          "<?xml version='1.0' encoding='ISO-8859-1'?><!DOCTYPE g [<!ENTITY a 'b'>]><graphml><key id='d' for='node' attr.name='role'><default>relay</default></key><graph><node id='1'><data key='d'>sink</data></node><node id='2'/><edge source='1' target='2'/></graph></graphml>",
          "node,parent,wait\n0,,2\n1,0,1\n2,1,\n",
          "{\"qoa_certificate\":1,\"node\":\"1\",\"slot\":2,\"below\":{\"scale\":10,\"prices\":{\"2\":7}},\"at_least\":{\"scale\":1,\"prices\":{}}}");
  private static final List<String> SPLINTERS =
      List.of(
          "\"",
          ",",
          ";",
          "\n",
          " ",
          "\t",
          "-",
          "e400",
          "99999999999",
          "{",
          "[",
          "]",
          "}",
          "null",
          "<",
          "&",
          "#",
          "\0",
          "\377\376",
          "\037\213",
          ".",
          "x");

  @Test
  void everyReaderEndsInAResultOrAClearError(@TempDir Path folder) throws IOException {
    Random random = new Random(1);
    Network network = Networks.of("Sss", "0-1 1-2");
    Path file = folder.resolve("damaged");
    int read = 0;
    int trials = Integer.getInteger("fuzz", 1500);
    for (int trial = 0; trial < trials; trial++) {
      int sample = trial % SAMPLES.size();
      String text = damage(SAMPLES.get(sample), random);
      Files.deleteIfExists(file);
      Files.writeString(file, text, StandardCharsets.ISO_8859_1);
      ReadOptions options =
          ReadOptions.defaults()
              .withSink("1")
              .withRange(sample < 2 ? BigDecimal.ONE : null)
              .withMinPdr(sample == 5 ? new BigDecimal("0.5") : null)
              .withFormat(
                  random.nextInt(5) == 0
                      ? List.of(NetworkFormat.values())
                          .get(random.nextInt(NetworkFormat.values().length))
                      : null);
      boolean listed = trial % 20 < 10;
      Runnable reader =
          () -> {
            switch (sample) {
              case 8 ->
                  assertThat(
                          listed
                              ? ScheduleFiles.read(file, network, options)
                              : ScheduleFiles.readTree(file, network, options))
                      .isNotNull();
              case 9 -> CertificateFiles.read(file, network);
              default -> NetworkFiles.read(file, options);
            }
          };
      read += endsClearly(file, text, reader) ? 1 : 0;
    }
    assertThat(read).isBetween(trials / 20, trials * 19 / 20);
  }

  @Test
  void soDoesTheReaderOfEveryForm(@TempDir Path folder) throws IOException {
    Random random = new Random(2);
    Path file = folder.resolve("damaged");
    int read = 0;
    int trials = Integer.getInteger("fuzz", 1500);
    for (int trial = 0; trial < trials; trial++) {
      Form form = Form.ALL.get(trial % Form.ALL.size());
      String text =
          damage(form.writer().apply(Plot.random(trial, 2 + random.nextInt(4), 3)), random);
      Files.deleteIfExists(file);
      Files.writeString(file, text, StandardCharsets.ISO_8859_1);
      ReadOptions options =
          form.options().withFormat(random.nextInt(4) == 0 ? form.format() : null);
      read += endsClearly(file, text, () -> NetworkFiles.read(file, options)) ? 1 : 0;
    }
    assertThat(read).isBetween(trials / 20, trials * 19 / 20);
  }

  /** Whether a reader gives a result. If it does not, its error must be fit for a user. */
  private static boolean endsClearly(Path file, String text, Runnable reader) {
    try {
      reader.run();
      return true;
    } catch (InputException e) {
      assertThat(e.getMessage())
          .as(text)
          .startsWith(file + ": ")
          .containsOnlyOnce(file + ": ")
          .doesNotContain("\n", "Exception");
      return false;
    } catch (RuntimeException e) {
      throw new AssertionError(text, e);
    }
  }

  private static String damage(String sample, Random random) {
    StringBuilder text = new StringBuilder(sample);
    for (int edit = random.nextInt(3); edit >= 0 && !text.isEmpty(); edit--) {
      int at = random.nextInt(text.length());
      switch (random.nextInt(5)) {
        case 0 -> text.delete(at, at + 1 + random.nextInt(8));
        case 1 -> text.setCharAt(at, (char) random.nextInt(256));
        case 2 -> text.insert(at, text.substring(random.nextInt(at + 1), at));
        default -> text.insert(at, SPLINTERS.get(random.nextInt(SPLINTERS.size())));
      }
    }
    return text.toString();
  }
}
