package qoa.instances.format.internal.draft;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import qoa.instances.Interference;

/** What the user or a file says of interference. Each part is null where nothing is said. */
public record RuleOptions(
    @Nullable Boolean protocol, @Nullable Integer channels, @Nullable BigDecimal range) {
  public static final RuleOptions NONE = new RuleOptions(null, null, null);

  /** A rule with these parts in place of its own. */
  public Interference over(Interference own) {
    Interference rule =
        protocol == null || protocol == own.isProtocol()
            ? own
            : protocol ? Interference.PROTOCOL : Interference.ONE_HOP;
    rule = channels == null ? rule : rule.withChannels(channels);
    return range == null ? rule : rule.withRange(range);
  }
}
