package org.blindhop.plugin.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.query.Payment;
import org.blindhop.plugin.config.ConfigMap;
import org.junit.jupiter.api.Test;

class MirrorTest {
  @Property(seed = "16", tries = 60)
  void stepsLeadToTheGraphThatTheStoreHas(@ForAll long seed) {
    follow(new RandomLedger(seed));
  }

  @Property(seed = "17", tries = 600)
  @Tag("long")
  void stepsLeadThereUnderManyMoreOptions(@ForAll long seed) {
    follow(new RandomLedger(seed));
  }

  private static void follow(RandomLedger ledger) {
    Mirror mirror = ledger.scan();
    for (int round = 0; round < 20; round++) {
      PlainProjection before = new PlainProjection(ledger);
      Optional<BankGraph> old =
          before.fails ? Optional.empty() : Optional.of(project(ledger, mirror));
      Mirror.Effect effect = mirror.apply(ledger.write());
      PlainProjection now = new PlainProjection(ledger);
      Mirror scanned = ledger.scan();

      assertThat(mirror.problem().isPresent()).isEqualTo(now.fails);
      assertThat(scanned.problem().isPresent()).isEqualTo(now.fails);
      assertThat(withoutExamples(mirror)).isEqualTo(withoutExamples(scanned));
      if (before.fails || now.fails) {
        assertThat(effect.steps()).isEmpty();
      } else if (effect.steps().isPresent() || before.keepsNumbers == now.keepsNumbers) {
        effect.steps().orElseThrow().forEach(step -> take(step, before));
        assertThat(before.vertices).isEqualTo(now.vertices);
        assertThat(counted(before.links)).isEqualTo(counted(now.links));
      }
      if (!now.fails) {
        assertHolds(mirror, now);
        assertHolds(scanned, now);
        old.flatMap(graph -> graph.grow(effect))
            .ifPresent(
                growth ->
                    assertThat(arcsOf(growth.graph())).isEqualTo(arcsOf(project(ledger, scanned))));
      }
    }
  }

  @Test
  void aCommitGivesOnlyTheStepsOfWhatItChanged() {
    Projection projection =
        Projection.of(
            new ConfigMap(Map.of("keyProperty", "id", "duplicateKeys", "merge"), Projection.KEYS));
    Mirror mirror = new Mirror(projection);
    for (int node = 0; node < 100; node++) {
      mirror.putNode(node, NodeRecord.bare("n" + node, false));
      mirror.putRelationship(node, new RelationshipRecord(0, node, 1, null));
    }

    Mirror.Effect effect =
        mirror.apply(
            List.of(
                new Change.OfNode(100, true, NodeRecord.bare("n0", false)),
                new Change.OfRelationship(100, new RelationshipRecord(100, 7, 1, null)),
                new Change.OfRelationship(5, new RelationshipRecord(0, 5, 1, null))));

    assertThat(effect.steps()).contains(List.of(new Step.Link(true, "n0", "n7", Payment.PLAIN)));
    assertThat(effect.onlyAdds()).isTrue();
  }

  private static void take(Step step, PlainProjection graph) {
    if (step instanceof Step.NodePut put) {
      PlainProjection.Vertex old = graph.vertices.put(put.node().key(), vertexOf(put.node()));
      assertThat(
              old == null
                  || (old.role() == put.node().role() && old.excluded() == put.node().excluded()))
          .isTrue();
    } else if (step instanceof Step.NodeGone gone) {
      assertThat(graph.vertices.remove(gone.key())).isNotNull();
      graph.links.removeIf(
          link -> link.start().equals(gone.key()) || link.end().equals(gone.key()));
    } else if (step instanceof Step.Link link) {
      assertThat(graph.vertices.keySet().containsAll(List.of(link.start(), link.end()))).isTrue();
      Step.Link present = new Step.Link(true, link.start(), link.end(), link.payment());
      assertThat(link.added() ? graph.links.add(present) : graph.links.remove(present)).isTrue();
    }
  }

  private static void assertHolds(Mirror mirror, PlainProjection expected) {
    List<Step.Link> links = new ArrayList<>();
    mirror.forEachLink(links::add);
    assertThat(counted(links)).isEqualTo(counted(expected.links));
    assertThat(
            mirror.nodes().stream()
                .collect(Collectors.toMap(NodeRecord::key, MirrorTest::vertexOf)))
        .isEqualTo(expected.vertices);
  }

  private static PlainProjection.Vertex vertexOf(NodeRecord node) {
    return new PlainProjection.Vertex(node.role(), node.excluded(), node.sets() == 1);
  }

  private static Map<Step.Link, Long> counted(List<Step.Link> links) {
    return links.stream().collect(Collectors.groupingBy(link -> link, Collectors.counting()));
  }

  /** Which case serves as the example depends on the order of the commits. */
  private static List<String> withoutExamples(Mirror mirror) {
    return mirror.warnings().stream().map(text -> text.split("such as|of bad data", 2)[0]).toList();
  }

  private static BankGraph project(RandomLedger ledger, Mirror mirror) {
    return BankGraph.of(ledger.projection, mirror, List.of());
  }

  private static Set<Object> arcsOf(BankGraph graph) {
    Set<Object> arcs = new HashSet<>(graph.cut().ours().leaving());
    IntStream.range(0, graph.nodes().size())
        .forEach(
            node -> {
              arcs.add(graph.nodes().record(node));
              graph
                  .inner()
                  .forward()
                  .forEachArc(
                      node,
                      (other, units) ->
                          arcs.add(
                              List.of(
                                  graph.nodes().key(node),
                                  graph.nodes().key(other),
                                  FixedPoint.value(units, graph.decimals()))));
            });
    return arcs;
  }
}
