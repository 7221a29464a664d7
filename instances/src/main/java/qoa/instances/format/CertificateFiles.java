package qoa.instances.format;

import static java.util.Objects.requireNonNull;
import static qoa.instances.format.CertificateWriter.VERSION_FIELD;
import static qoa.instances.format.CertificateWriter.VERSION_WITH_TOLLS;
import static qoa.instances.format.internal.text.JsonText.whole;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import qoa.instances.Certificate;
import qoa.instances.Clique;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.format.internal.text.JsonText;
import qoa.instances.format.internal.text.TextFile;

/**
 * Certificates as JSON. A case has a {@code scale} and {@code prices} by node id, where an absent
 * price is 0; or a {@code node}, a {@code slot}, and the cases {@code below} and {@code at_least}.
 *
 * <p>Version 2 adds {@code cliques}, each a list of [sender, receiver], and lets a case have {@code
 * tolls}, each [clique, slot, price], where cliques are numbered from 0.
 *
 * <p>A file of either version may say under {@code made_for} which network and deadline it is for.
 */
public final class CertificateFiles {
  /**
   * A certificate, with the deadline that its file names.
   *
   * @param certificate it gives a true bound at any deadline
   * @param deadline the one that it was made for, if the file says; nothing confirms this
   */
  public record Labelled(Certificate certificate, OptionalInt deadline) {}

  private static final long MAX_PRICES = 40_000_000;

  /** What a case or a clique, and a toll, take in memory, counted in prices. */
  private static final int OVERHEAD = 16;

  private static final int PRICES_PER_TOLL = 4;

  private final Network network;
  private final List<Clique> cliques = new ArrayList<>();
  private final CertificateLabel label = new CertificateLabel();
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
    return read(path, network, notice -> {}).certificate();
  }

  /**
   * The same, and tells {@code notices} if the file says that it was made for another network, or
   * under other rules.
   */
  public static Labelled read(Path path, Network network, Consumer<String> notices) {
    TextFile file = ReadOptions.defaults().open(path);
    CertificateFiles reader = new CertificateFiles(network);
    // Two passes, since tolls may stand before their cliques.
    JsonText.read(file, reader::readHead);
    Case top = reader.new Case();
    JsonText.read(file, top::read);
    if (!top.seen.remove(VERSION_FIELD)) {
      throw file.error(1, "not a certificate: it lacks \"" + VERSION_FIELD + "\"");
    }
    Certificate certificate;
    try {
      certificate = top.finish();
    } catch (InputException e) {
      throw file.error(1, e.getMessage());
    }
    reader.label.mismatch(network).ifPresent(mismatch -> notices.accept(path + ": " + mismatch));
    return new Labelled(certificate, reader.label.deadline());
  }

  private void readHead(String name, JsonParser json) throws IOException {
    if (name.equals(CertificateLabel.FIELD)) {
      JsonText.fields(json, "\"" + name + "\"", label::read);
    } else if (name.equals("cliques")) {
      readCliques(json);
    }
  }

  private void readCliques(JsonParser json) throws IOException {
    requireList(json, "\"cliques\" must be a list");
    while (json.nextToken() != JsonToken.END_ARRAY) {
      requireList(json, "a clique must be a list");
      IntStream.Builder senders = IntStream.builder();
      IntStream.Builder receivers = IntStream.builder();
      count(OVERHEAD);
      while (json.nextToken() != JsonToken.END_ARRAY) {
        String form = "a transmission must be [sender, receiver]";
        requireList(json, form);
        senders.add(known(nextInList(json, form).getText()));
        receivers.add(known(nextInList(json, form).getText()));
        requireEnd(json, form);
        count(1);
      }
      cliques.add(new Clique(senders.build().toArray(), receivers.build().toArray()));
    }
  }

  private static void requireList(JsonParser json, String form) {
    if (json.currentToken() != JsonToken.START_ARRAY) {
      throw new InputException(form);
    }
  }

  private static JsonParser nextInList(JsonParser json, String form) throws IOException {
    if (!json.nextToken().isScalarValue()) {
      throw new InputException(form);
    }
    return json;
  }

  private static void requireEnd(JsonParser json, String form) throws IOException {
    if (json.nextToken() != JsonToken.END_ARRAY) {
      throw new InputException(form);
    }
  }

  private void count(long prices) {
    priceCount += prices;
    if (priceCount > MAX_PRICES) {
      throw new InputException("more prices than the limit of " + MAX_PRICES);
    }
  }

  /** The fields of one case, as they are read. */
  private final class Case {
    private final Set<String> seen = new HashSet<>();
    private final Map<String, Certificate> cases = new HashMap<>();
    private final List<Certificate.Toll> tolls = new ArrayList<>();
    private long[] prices = {};
    private long scale;
    private int node;
    private int slot;

    void read(String name, JsonParser json) throws IOException {
      switch (name) {
        case VERSION_FIELD -> JsonText.checkVersion(json.getText(), VERSION_WITH_TOLLS);
        case "scale" -> scale = whole(json, 1, Long.MAX_VALUE, "the scale");
        case "slot" -> slot = (int) whole(json, 0, Integer.MAX_VALUE, "a slot");
        case "node" -> node = known(json.getText());
        case "prices" -> readPrices(json);
        case "tolls" -> readTolls(json);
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
      count((long) network.size() + OVERHEAD);
      prices = new long[network.size()];
      JsonText.fields(
          json,
          "\"prices\"",
          (id, value) ->
              prices[known(id)] = whole(value, Long.MIN_VALUE, Long.MAX_VALUE, "a price"));
    }

    private void readTolls(JsonParser json) throws IOException {
      requireList(json, "\"tolls\" must be a list");
      while (json.nextToken() != JsonToken.END_ARRAY) {
        String form = "a toll must be [clique, slot, price]";
        requireList(json, form);
        count(PRICES_PER_TOLL);
        tolls.add(
            new Certificate.Toll(
                cliques.get(
                    (int) whole(nextInList(json, form), 0, cliques.size() - 1L, "a toll's clique")),
                (int) whole(nextInList(json, form), 0, Integer.MAX_VALUE, "a slot"),
                whole(nextInList(json, form), Long.MIN_VALUE, Long.MAX_VALUE, "a price")));
        requireEnd(json, form);
      }
    }

    Certificate finish() {
      if (seen.equals(Set.of("scale", "prices"))
          || seen.equals(Set.of("scale", "prices", "tolls"))) {
        return new Certificate.Prices(scale, prices, tolls);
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
      throw new InputException(
          "unknown node "
              + InputException.quote(id)
              + label.mismatch(network).map(mismatch -> "; " + mismatch).orElse(""));
    }
    return network.node(id);
  }

  /** Writes a certificate, one set of prices a line. */
  public static void write(Network network, Certificate certificate, Path file) {
    OutputFile.write(
        file, out -> new CertificateWriter(network, certificate, out).write(OptionalInt.empty()));
  }

  /** The same, with a label that names the network and the deadline that it was made for. */
  public static void write(Network network, int deadline, Certificate certificate, Path file) {
    OutputFile.write(
        file,
        out -> new CertificateWriter(network, certificate, out).write(OptionalInt.of(deadline)));
  }
}
