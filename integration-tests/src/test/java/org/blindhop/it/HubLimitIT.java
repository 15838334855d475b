package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.blindhop.benchmark.MemoryIndex;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.InlineGraph;
import org.blindhop.plugin.data.Role;
import org.blindhop.plugin.hb.AskedIndex;
import org.blindhop.plugin.hb.HbIndex;
import org.blindhop.plugin.hb.PublicSide;
import org.blindhop.plugin.sketch.LabelMemory;
import org.blindhop.plugin.sketch.PublicIndex;
import org.blindhop.plugin.sketch.PublicSettings;
import org.blindhop.protocols.Party;
import org.junit.jupiter.api.Test;

/** A join by hubs through a public graph that has no exact labels. */
class HubLimitIT {
  private static final int NODES = PublicSide.MAX_SEARCHES + 10;

  private static AskedIndex withEnds(AskedIndex index, int count) {
    return index
        .forEnds(
            IntStream.rangeClosed(1, count)
                .mapToObj(i -> End.ours(index.find("p" + i).orElseThrow())))
        .findHubs(Progress.NONE);
  }

  @Test
  void aQueryWithTooManyPublicEndsDoesNotFailTheNext() {
    PublicSide side =
        PublicIndex.build(
                InlineGraph.of(
                    IntStream.range(1, NODES).mapToObj(i -> List.of("p0", "p" + i)).toList(),
                    Map.of(),
                    Map.of()),
                new PublicSettings(1, 1, LabelMemory.of(0)),
                Progress.NONE)
            .asSide();
    // With shared nodes even a small graph is joined by hubs.
    MemoryIndex data = new MemoryIndex(Party.ASKER, Map.of("sharedLabels", "Device"));
    data.put(0, "p0", Role.OWN, false, false);
    HbIndex index = data.commit();

    assertThatThrownBy(() -> withEnds(index.asked(side), NODES - 1))
        .hasMessageContaining("up to 1024 portals");

    assertThat(index.asked(side).findHubs(Progress.NONE).joined(true).sharedKeys())
        .containsExactly("p0");
    AskedIndex later = withEnds(index.asked(side), 2);
    assertThat(later.joined(true).sharedKeys()).hasSize(3);
    assertThat(index.asked(side)).as("a join that has its hubs serves on").isSameAs(later);
  }
}
