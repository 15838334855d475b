package org.blindhop.protocols.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** How a run decides its number of iterations, which both parties see. */
public enum StopRule {
  /** As many as the bound or the number of vertices can require. */
  BOUNDED("bounded"),
  /** Until nothing changes, then a secret noisy countdown. */
  CONVERGED("converged"),
  /** A noisy upper bound, computed once after a few iterations. */
  PRUNED("pruned"),
  /** One for each vertex. */
  FULL("full");

  private final String label;

  StopRule(String label) {
    this.label = label;
  }

  /** The name in queries, policies and messages. */
  public String label() {
    return label;
  }

  public boolean isNoisy() {
    return this == CONVERGED || this == PRUNED;
  }

  public static List<String> labels() {
    return Arrays.stream(values()).map(StopRule::label).toList();
  }

  public static Optional<StopRule> labelled(String label) {
    return Arrays.stream(values()).filter(rule -> rule.label.equals(label)).findFirst();
  }
}
