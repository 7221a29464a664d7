package qoa.instances.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.nio.GraphExporter;
import org.jgrapht.nio.dimacs.DIMACSExporter;
import org.jgrapht.nio.dot.DOTExporter;
import org.jgrapht.nio.gexf.GEXFExporter;
import org.jgrapht.nio.gml.GmlExporter;
import org.jgrapht.nio.graphml.GraphMLExporter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import qoa.fixtures.Form;
import qoa.fixtures.Networks;
import qoa.fixtures.Plot;
import qoa.instances.InputException;

/** Random networks in every form that we read: as our tests write it, and as JGraphT does. */
class EveryFormTest extends ReaderTest {
  private static final int SEEDS = 10 + Integer.getInteger("fuzz", 1500) / 700;

  static Stream<Form> forms() {
    return Stream.concat(
        Form.ALL.stream(),
        Stream.of(
            exported(NetworkFormat.GML, new GmlExporter<>(String::valueOf)),
            exported(NetworkFormat.DOT, new DOTExporter<>(String::valueOf)),
            exported(NetworkFormat.GEXF, new GEXFExporter<>(String::valueOf, edge -> "e" + edge)),
            exported(NetworkFormat.GRAPHML, new GraphMLExporter<>(String::valueOf)),
            exported(NetworkFormat.DIMACS, new DIMACSExporter<>(String::valueOf))));
  }

  private static Form exported(NetworkFormat format, GraphExporter<Integer, DefaultEdge> exporter) {
    return new Form(
        "JGraphT's " + format,
        format,
        ReadOptions.defaults().withSink("1"),
        true,
        plot -> {
          Graph<Integer, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
          IntStream.rangeClosed(1, plot.size()).forEach(graph::addVertex);
          plot.links().forEach(link -> graph.addEdge(link.get(0), link.get(1)));
          StringWriter text = new StringWriter();
          exporter.exportGraph(graph, text);
          return text.toString();
        });
  }

  @Test
  void everyFormatHasAForm() {
    assertThat(Form.ALL.stream().map(Form::format)).contains(NetworkFormat.values());
  }

  @ParameterizedTest
  @MethodSource("forms")
  void isRecognisedAndReadBackTheSame(Form form) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Plot plot = Plot.random(seed, 8 + seed * 7 % 40, 3 + seed % 5);
      String text = form.writer().apply(plot);
      assertThat(Networks.facts(read(text, form.options())))
          .as(text)
          .isEqualTo(plot.facts(form.hasIsolated()));
    }
  }

  /** Tiny files are the ones that fit several formats. */
  @ParameterizedTest
  @MethodSource("forms")
  void noReaderGivesAnotherNetworkInSilence(Form form) {
    List<NetworkFormat> formats = new ArrayList<>(List.of(NetworkFormat.values()));
    formats.add(null);
    for (int seed = 0; seed < SEEDS / 3; seed++) {
      Plot plot = Plot.random(seed, 2 + seed % 5, 2 + seed % 4);
      String text = form.writer().apply(plot);
      for (NetworkFormat format : formats) {
        Set<String> facts;
        try {
          facts = Networks.facts(read(text, form.options().withFormat(format)));
        } catch (InputException refused) {
          assertThat(format).as("%s%n%s", refused.getMessage(), text).isNotEqualTo(form.format());
          continue;
        }
        if (notices.isEmpty() || format == form.format()) {
          assertThat(facts)
              .as("as %s:%n%s", format, text)
              .isEqualTo(plot.facts(form.hasIsolated()));
        }
      }
    }
  }
}
