package qoa.instances.format;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import qoa.instances.Certificate;
import qoa.instances.Clique;
import qoa.instances.Network;
import qoa.instances.format.internal.text.JsonText;

/** Writes one certificate, in the earliest version that can hold it. */
final class CertificateWriter {
  static final String VERSION_FIELD = "qoa_certificate";
  static final int VERSION_WITH_TOLLS = 2;

  private final Network network;
  private final Certificate whole;
  private final Writer out;
  private final String[] ids;
  private final Map<Clique, Integer> numbers = new LinkedHashMap<>();

  CertificateWriter(Network network, Certificate whole, Writer out) {
    this.network = network;
    this.whole = whole;
    this.out = out;
    ids =
        IntStream.range(0, network.size())
            .mapToObj(node -> JsonText.string(network.id(node)))
            .toArray(String[]::new);
  }

  /** With a deadline, it writes a label too. */
  void write(OptionalInt deadline) throws IOException {
    numberCliques(whole);
    out.write("{\"" + VERSION_FIELD + "\":" + (numbers.isEmpty() ? 1 : VERSION_WITH_TOLLS) + ",\n");
    if (deadline.isPresent()) {
      out.write(
          "\""
              + CertificateLabel.FIELD
              + "\":"
              + CertificateLabel.text(network, deadline.getAsInt())
              + ",\n");
    }
    if (!numbers.isEmpty()) {
      String separator = "\"cliques\":[\n";
      for (Clique clique : numbers.keySet()) {
        out.write(separator + text(clique));
        separator = ",\n";
      }
      out.write("],\n");
    }
    writeCase(whole);
    out.write("}\n");
  }

  private void numberCliques(Certificate certificate) {
    if (certificate instanceof Certificate.Split split) {
      numberCliques(split.below());
      numberCliques(split.atLeast());
    } else if (certificate instanceof Certificate.Prices prices) {
      prices.tolls().forEach(toll -> numbers.putIfAbsent(toll.clique(), numbers.size()));
    }
  }

  private String text(Clique clique) {
    return IntStream.range(0, clique.size())
        .mapToObj(
            index -> "[" + ids[clique.sender(index)] + "," + ids[clique.receiver(index)] + "]")
        .collect(Collectors.joining(",", "[", "]"));
  }

  private void writeCase(Certificate certificate) throws IOException {
    if (certificate instanceof Certificate.Split split) {
      out.write("\"node\":" + ids[split.node()] + ",\"slot\":" + split.slot() + ",\n\"below\":{");
      writeCase(split.below());
      out.write("},\n\"at_least\":{");
      writeCase(split.atLeast());
      out.write("}");
    } else if (certificate instanceof Certificate.Prices prices) {
      out.write("\"scale\":" + prices.scale() + ",\"prices\":{");
      for (int node = 0; node < ids.length; node++) {
        out.write((node == 0 ? "" : ",") + ids[node] + ":" + prices.price(node));
      }
      out.write("}");
      if (!prices.tolls().isEmpty()) {
        out.write(
            prices.tolls().stream()
                .map(
                    toll ->
                        "["
                            + numbers.get(toll.clique())
                            + ","
                            + toll.slot()
                            + ","
                            + toll.price()
                            + "]")
                .collect(Collectors.joining(",", ",\n\"tolls\":[", "]")));
      }
    }
  }
}
