package qoa.instances.format.internal.network;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qoa.instances.Network;
import qoa.instances.NetworkBuilder;
import qoa.instances.Position;
import qoa.instances.Role;
import qoa.instances.format.internal.draft.NetworkDraft;

/** TSPLIB's distances that are not the straight line, compared exactly and with no rounding. */
enum TsplibMetric {
  ATT("the straight distance over the root of 10", "3.17"),
  MAN("the sum of the distances along the axes", "1"),
  MAX("the largest distance along an axis", "1.74");

  private final String words;

  /** No straight distance is more than so many times this one. */
  private final BigDecimal stretch;

  TsplibMetric(String words, String stretch) {
    this.words = words;
    this.stretch = new BigDecimal(stretch);
  }

  /** The metric of an {@code EDGE_WEIGHT_TYPE}, if it is one of these. */
  static Optional<TsplibMetric> of(String type) {
    return type.matches("ATT|(MAN|MAX)_[23]D")
        ? Optional.of(valueOf(type.substring(0, 3)))
        : Optional.empty();
  }

  String words() {
    return words;
  }

  /** Links the draft's nodes, which have these positions, where they are within a range. */
  void link(List<Position> positions, BigDecimal range, NetworkDraft draft) {
    NetworkBuilder builder = new NetworkBuilder();
    for (int node = 0; node < positions.size(); node++) {
      builder.addNode(String.valueOf(node), Role.SINK, positions.get(node));
    }
    builder.linkWithin(range.multiply(stretch));
    Network near = builder.build(name());
    for (int node = 0; node < near.size(); node++) {
      for (int other : near.neighbours(node)) {
        if (node < other && isWithin(positions.get(node), positions.get(other), range)) {
          draft.addLink(node, other);
        }
      }
    }
  }

  private boolean isWithin(Position first, Position second, BigDecimal range) {
    Stream<BigDecimal> gaps =
        IntStream.range(0, first.coordinates().size())
            .mapToObj(
                axis ->
                    first.coordinates().get(axis).subtract(second.coordinates().get(axis)).abs());
    return switch (this) {
      case ATT ->
          gaps.map(gap -> gap.pow(2))
                  .reduce(BigDecimal.ZERO, BigDecimal::add)
                  .compareTo(range.pow(2).multiply(BigDecimal.TEN))
              <= 0;
      case MAN -> gaps.reduce(BigDecimal.ZERO, BigDecimal::add).compareTo(range) <= 0;
      case MAX -> gaps.allMatch(gap -> gap.compareTo(range) <= 0);
    };
  }
}
