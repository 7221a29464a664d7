package qoa.verify.cli.internal.options;

import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qoa.instances.format.ReadOptions;
import qoa.instances.generate.Member;

/** The options that choose the rule of interference. */
public final class InterferenceOptions {
  enum Rule {
    ONE_HOP,
    PROTOCOL;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  @Option(
      names = "--interference",
      paramLabel = "one-hop|protocol",
      description =
          "With protocol, a receiver must hear no second sender. Default: the rule that qoa stored with the network, or else one-hop.")
  private @Nullable Rule rule;

  @Option(
      names = "--channels",
      paramLabel = "K",
      description =
          "Under protocol interference, the number of channels (default: 1). It takes one value.")
  private @Nullable Integer channels;

  @Option(
      names = "--interference-range",
      paramLabel = "METRES",
      description =
          "Under protocol interference, how far a node hears. Default: its neighbours, or a Cooja file's own range.")
  private @Nullable BigDecimal range;

  public ReadOptions applyTo(ReadOptions options) {
    return options
        .withProtocolInterference(rule == null ? null : rule == Rule.PROTOCOL)
        .withChannels(channels)
        .withInterferenceRange(range);
  }

  public Member applyTo(Member member) {
    return member.under(
        applyTo(ReadOptions.defaults()).interference(member.recipe().interference()));
  }
}
