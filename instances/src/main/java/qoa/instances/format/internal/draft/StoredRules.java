package qoa.instances.format.internal.draft;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import qoa.instances.InputException;
import qoa.instances.Interference;
import qoa.instances.Network;
import qoa.instances.format.internal.text.Decimals;
import qoa.instances.format.internal.text.JsonText;
import qoa.instances.internal.rules.ProtocolInterference;
import qoa.instances.internal.rules.Rule;
import qoa.instances.internal.rules.Rules;
import qoa.instances.internal.rules.Weights;

/**
 * The attributes of a graph by which our own files keep their format's version and their rules. A
 * network of problem Z has only the version.
 */
public final class StoredRules {
  public static final String VERSION = "qoa_format";
  private static final String WEIGHTED = Weights.ATTRIBUTE;
  private static final String INTERFERENCE = ProtocolInterference.ATTRIBUTE;
  private static final String CHANNELS = ProtocolInterference.CHANNELS;
  private static final String RANGE = ProtocolInterference.RANGE;
  private static final int LATEST_VERSION = 2;

  private boolean weighted;
  private RuleOptions rule = RuleOptions.NONE;

  StoredRules() {}

  /** The attributes to write for a network. Each is an Integer, a BigDecimal or a plain word. */
  public static Map<String, Object> of(Network network) {
    Map<String, Object> attributes = new LinkedHashMap<>();
    List<Rule> rules = Rules.of(network);
    attributes.put(VERSION, rules.stream().mapToInt(Rule::formatVersion).max().orElse(1));
    rules.forEach(rule -> attributes.putAll(rule.attributes(network)));
    return attributes;
  }

  public static boolean isOurs(String name) {
    return List.of(VERSION, WEIGHTED, INTERFERENCE, CHANNELS, RANGE).contains(name);
  }

  /** Takes an attribute of the graph, and passes over any that is not ours. */
  public void read(String name, String value) {
    switch (name) {
      case VERSION -> JsonText.checkVersion(value, LATEST_VERSION);
      case WEIGHTED ->
          weighted = NodeFields.truth(value).orElseThrow(() -> refusal(name, value, "1 or 0"));
      case INTERFERENCE -> {
        if (!List.of("protocol", "one-hop").contains(value)) {
          throw refusal(name, value, "protocol or one-hop");
        }
        rule = new RuleOptions(value.equals("protocol"), rule.channels(), rule.range());
      }
      case CHANNELS ->
          rule = new RuleOptions(rule.protocol(), Decimals.requireCount(value), rule.range());
      case RANGE ->
          rule = new RuleOptions(rule.protocol(), rule.channels(), Decimals.parse(value, name));
      default -> {}
    }
  }

  private static InputException refusal(String name, String value, String wanted) {
    return new InputException(name + " is " + InputException.quote(value) + "; use " + wanted);
  }

  boolean weighted() {
    return weighted;
  }

  Interference interference() {
    return rule.over(Interference.ONE_HOP);
  }
}
