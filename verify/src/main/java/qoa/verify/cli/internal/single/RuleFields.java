package qoa.verify.cli.internal.single;

import java.util.Map;
import qoa.instances.Network;
import qoa.instances.internal.rules.Rules;

/** What a command prints of a network's rules. A network of problem Z has none of these fields. */
final class RuleFields {
  private RuleFields() {}

  static void add(Map<String, Object> fields, Network network) {
    Rules.of(network).forEach(rule -> fields.putAll(rule.fields(network)));
  }
}
