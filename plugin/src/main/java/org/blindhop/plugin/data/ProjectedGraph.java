package org.blindhop.plugin.data;

import java.util.Optional;
import java.util.function.Consumer;

/** The graph that the stored entities make. Its edges are not kept, but derived when asked for. */
final class ProjectedGraph {
  final StoredGraph stored;
  final Findings findings = new Findings();
  final ProjectedNodes nodes;
  final Detours detours;
  final TimeKinds times;

  ProjectedGraph(StoredGraph stored) {
    this.stored = stored;
    this.nodes = new ProjectedNodes(stored, findings);
    this.detours = new Detours(stored, nodes, findings);
    this.times = new TimeKinds(stored.projection.paymentRule());
    links(findings.adding, edge -> times.count(edge, 1)).ofAll();
    times.choose();
    if (times.isMixed()) {
      links(Findings.Notes.NONE, edge -> times.admits(edge, findings.adding)).ofAll();
    }
  }

  Links links(Findings.Notes notes, Consumer<Mirror.Edge> edges) {
    return new Links(stored, nodes, notes, edges);
  }

  void forEachEdge(Consumer<Mirror.Edge> action) {
    links(
            Findings.Notes.NONE,
            edge -> {
              if (times.admits(edge, Findings.Notes.NONE)) {
                action.accept(edge);
              }
            })
        .ofAll();
  }

  /** Why no index can be made of it. */
  Optional<String> problem() {
    Optional<String> bad =
        findings
            .cases(Finding.BAD_DATA)
            .findFirst()
            .filter(sentence -> !stored.projection.skipsBadData())
            .map(sentence -> sentence + " onBadData: 'skip' leaves such stored data out.");
    return bad.or(() -> findings.cases(Finding.DUPLICATE_KEY).findFirst().map(Object::toString));
  }
}
