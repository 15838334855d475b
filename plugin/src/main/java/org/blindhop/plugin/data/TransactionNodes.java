package org.blindhop.plugin.data;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.blindhop.plugin.config.ConfigMap;

/**
 * Payments that are stored as nodes.
 *
 * @param from the type of the relationship with a payer
 * @param to the type of the relationship with a payee
 */
public record TransactionNodes(String label, String from, String to) {
  static Optional<TransactionNodes> of(ConfigMap config) {
    if (!config.has("transactionNodes")) {
      return Optional.empty();
    }
    ConfigMap parts =
        new ConfigMap(
            config.map(
                "transactionNodes", "{label: 'Transaction', from: 'PERFORMS', to: 'BENEFITS_TO'}"),
            List.of("label", "from", "to"));
    return Optional.of(
        new TransactionNodes(
            parts.requiredText("label", "in transactionNodes, the label of a payment"),
            parts.requiredText("from", "in transactionNodes, the type that links it to its payer"),
            parts.requiredText("to", "in transactionNodes, the type that links it to its payee")));
  }

  Map<String, String> toConfig() {
    return Map.of("label", label, "from", from, "to", to);
  }

  boolean hasLeg(String type) {
    return from.equals(type) || to.equals(type);
  }

  /** Where both legs have one type, only the direction can tell them apart. */
  boolean leadsToPayer(RelationshipRecord leg, long transaction) {
    return from.equals(to) ? leg.end() == transaction : from.equals(leg.type());
  }
}
