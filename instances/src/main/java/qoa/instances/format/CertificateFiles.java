package qoa.instances.format;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import qoa.instances.Certificate;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.format.internal.text.JsonText;
import qoa.instances.format.internal.text.TextFile;

/**
 * Certificates as JSON. A case has a {@code scale} and {@code prices} by node id, where an absent
 * price is 0; or a {@code node}, a {@code slot}, and the cases {@code below} and {@code at_least}.
 */
public final class CertificateFiles {
  private static final int VERSION = 1;
  private static final String VERSION_FIELD = "qoa_certificate";
  private static final long MAX_PRICES = 40_000_000;

  private final Network network;
  private long priceCount;

  private CertificateFiles(Network network) {
    this.network = network;
  }

  /**
   * Reads a certificate for a network.
   *
   * @throws InputException unless its numbers are whole and in range, and its nodes known
   */
  public static Certificate read(Path path, Network network) {
    TextFile file = ReadOptions.defaults().open(path);
    Case top = new CertificateFiles(network).new Case();
    JsonText.read(file, top::read);
    if (!top.seen.remove(VERSION_FIELD)) {
      throw file.error(1, "not a certificate: it lacks \"" + VERSION_FIELD + "\"");
    }
    try {
      return top.finish();
    } catch (InputException e) {
      throw file.error(1, e.getMessage());
    }
  }

  /** The fields of one case, as they are read. */
  private final class Case {
    private final Set<String> seen = new HashSet<>();
    private final Map<String, Certificate> cases = new HashMap<>();
    private long[] prices = {};
    private long scale;
    private int node;
    private int slot;

    void read(String name, JsonParser json) throws IOException {
      switch (name) {
        case VERSION_FIELD -> JsonText.checkVersion(json.getText(), VERSION);
        case "scale" -> scale = whole(json, 1, Long.MAX_VALUE, "the scale");
        case "slot" -> slot = (int) whole(json, 0, Integer.MAX_VALUE, "a slot");
        case "node" -> node = known(json.getText());
        case "prices" -> readPrices(json);
        case "below", "at_least" -> {
          Case inner = new Case();
          JsonText.fields(json, "a case", inner::read);
          cases.put(name, inner.finish());
        }
        default -> {
          return;
        }
      }
      seen.add(name);
    }

    private void readPrices(JsonParser json) throws IOException {
      priceCount += network.size() + 16;
      if (priceCount > MAX_PRICES) {
        throw new InputException("more prices than the limit of " + MAX_PRICES);
      }
      prices = new long[network.size()];
      JsonText.fields(
          json,
          "\"prices\"",
          (id, value) ->
              prices[known(id)] = whole(value, Long.MIN_VALUE, Long.MAX_VALUE, "a price"));
    }

    Certificate finish() {
      if (seen.equals(Set.of("scale", "prices"))) {
        return new Certificate.Prices(scale, prices);
      }
      if (seen.equals(Set.of("node", "slot", "below", "at_least"))) {
        return new Certificate.Split(
            node, slot, requireNonNull(cases.get("below")), requireNonNull(cases.get("at_least")));
      }
      throw new InputException(
          "a case needs either scale and prices, or node, slot, below and at_least");
    }
  }

  private int known(String id) {
    if (network.node(id) < 0) {
      throw new InputException("unknown node " + InputException.quote(id));
    }
    return network.node(id);
  }

  private static long whole(JsonParser json, long least, long most, String what)
      throws IOException {
    if (json.currentToken() != JsonToken.VALUE_NUMBER_INT
        || json.getNumberType() == JsonParser.NumberType.BIG_INTEGER
        || json.getLongValue() < least
        || json.getLongValue() > most) {
      throw new InputException(
          what
              + " must be a whole number from "
              + least
              + " to "
              + most
              + ", not "
              + InputException.quote(json.getText()));
    }
    return json.getLongValue();
  }

  /** Writes a certificate, one set of prices a line. */
  public static void write(Network network, Certificate certificate, Path file) {
    String[] ids =
        IntStream.range(0, network.size())
            .mapToObj(node -> JsonText.string(network.id(node)))
            .toArray(String[]::new);
    OutputFile.write(
        file,
        out -> {
          out.write("{\"" + VERSION_FIELD + "\":" + VERSION + ",\n");
          writeCase(ids, certificate, out);
          out.write("}\n");
        });
  }

  private static void writeCase(String[] ids, Certificate certificate, Writer out)
      throws IOException {
    if (certificate instanceof Certificate.Split split) {
      out.write("\"node\":" + ids[split.node()] + ",\"slot\":" + split.slot() + ",\n\"below\":{");
      writeCase(ids, split.below(), out);
      out.write("},\n\"at_least\":{");
      writeCase(ids, split.atLeast(), out);
      out.write("}");
    } else if (certificate instanceof Certificate.Prices prices) {
      out.write("\"scale\":" + prices.scale() + ",\"prices\":{");
      for (int node = 0; node < ids.length; node++) {
        out.write((node == 0 ? "" : ",") + ids[node] + ":" + prices.price(node));
      }
      out.write("}");
    }
  }
}
