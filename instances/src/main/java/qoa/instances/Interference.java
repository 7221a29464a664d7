package qoa.instances;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Which transmissions may share a slot. Under the paper's one-hop rule, any may that share no node.
 * Protocol interference adds: when v sends to p, no other node that p hears sends in that slot on
 * that channel. Immutable.
 */
public final class Interference {
  /** The rule of problem Z. */
  public static final Interference ONE_HOP = new Interference(false, 1, null);

  /** Protocol interference on one channel, where a node hears its neighbours. */
  public static final Interference PROTOCOL = new Interference(true, 1, null);

  private static final int MAX_CHANNELS = 1_000_000;

  private final boolean protocol;
  private final int channels;
  private final @Nullable BigDecimal range;

  private Interference(boolean protocol, int channels, @Nullable BigDecimal range) {
    this.protocol = protocol;
    this.channels = channels;
    this.range = range;
  }

  /** Sets the number of channels, of which each transmission takes one. */
  public Interference withChannels(int channels) {
    requireProtocol("--channels");
    if (channels < 1 || channels > MAX_CHANNELS) {
      throw new InputException("--channels must be from 1 to " + MAX_CHANNELS);
    }
    return new Interference(true, channels, range);
  }

  /** Lets a node hear every node that is at most this far away, as well as its neighbours. */
  public Interference withRange(BigDecimal range) {
    requireProtocol("--interference-range");
    if (range.signum() < 0) {
      throw new InputException("--interference-range must not be negative");
    }
    Position.approximate(range);
    return new Interference(true, channels, range.stripTrailingZeros());
  }

  private void requireProtocol(String option) {
    if (!protocol) {
      throw new InputException(option + " needs --interference protocol");
    }
  }

  /** Whether this is protocol interference, and not the one-hop rule. */
  public boolean isProtocol() {
    return protocol;
  }

  /** The number of channels, which are counted from 0. */
  public int channels() {
    return channels;
  }

  /** How far a node hears, if that is more than its neighbours. */
  public Optional<BigDecimal> range() {
    return Optional.ofNullable(range);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Interference rule
        && protocol == rule.protocol
        && channels == rule.channels
        && range().equals(rule.range());
  }

  @Override
  public int hashCode() {
    return Objects.hash(protocol, channels, range);
  }

  /** The rule as it follows {@code --interference} on the command line. */
  @Override
  public String toString() {
    return (protocol ? "protocol" : "one-hop")
        + (channels > 1 ? " --channels " + channels : "")
        + (range == null ? "" : " --interference-range " + range.toPlainString());
  }
}
