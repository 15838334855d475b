package org.blindhop.bridge.distance;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.blindhop.bridge.agreement.Agreement;
import org.blindhop.bridge.agreement.Revision;
import org.blindhop.bridge.agreement.SharedMatch;
import org.blindhop.bridge.query.BankView;
import org.blindhop.bridge.support.Declined;
import org.blindhop.bridge.wire.Message;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.PartShape;
import org.blindhop.protocols.graph.Succession;
import org.blindhop.protocols.hops.Bases;
import org.blindhop.protocols.hops.HopSearch;
import org.blindhop.protocols.hops.Reach;
import org.blindhop.protocols.hops.SweepKind;

/**
 * The joint graphs of an agreement. Each is made when a revision first needs it, and follows the
 * last of its kind.
 */
final class KnownGraphs {
  private static final int TOO_LARGE = -1;

  private static final class OfRevision {
    final Map<GraphKind, KnownGraph> graphs = new HashMap<>();
  }

  private final Agreement agreement;
  private final Map<GraphKind, Succession> successions = new LinkedHashMap<>();

  private KnownGraphs(Agreement agreement) {
    this.agreement = agreement;
  }

  static KnownGraphs of(Agreement agreement) {
    return agreement.memo().get(KnownGraphs.class, () -> new KnownGraphs(agreement));
  }

  /**
   * Both parties call this at once. For a new graph each tells its shape, and both throw {@link
   * Declined} if one is too large.
   */
  KnownGraph get(Revision revision, GraphKind kind) {
    return revision
        .memo()
        .get(OfRevision.class, OfRevision::new)
        .graphs
        .computeIfAbsent(kind, unused -> create(revision, kind));
  }

  private KnownGraph create(Revision revision, GraphKind kind) {
    Optional<OurPart> ours = ifNotTooLarge(() -> OurPart.of(revision, kind));
    int[] sizes =
        revision
            .session()
            .opener()
            .swapSizes(
                ours.map(part -> part.graph().shape())
                    .map(shape -> new int[] {shape.boundary(), shape.hidden(), shape.arcs()})
                    .orElse(new int[] {TOO_LARGE, 0, 0}));
    Optional<PartShape> theirs = ifNotTooLarge(() -> new PartShape(sizes[0], sizes[1], sizes[2]));
    if (ours.isEmpty() || theirs.isEmpty()) {
      throw new Declined(
          ("One bank's graph for this query is past the limit of %d for arcs plus twice the vertices. Pass a smaller"
                  + " maxDistance, or project fewer labels or relationship types.")
              .formatted(PartShape.MAX_ENTRIES));
    }
    return new KnownGraph(
        revision,
        kind,
        ours.get(),
        theirs.get(),
        successions.computeIfAbsent(kind, unused -> newSuccession()));
  }

  private static <T> Optional<T> ifNotTooLarge(Supplier<T> maker) {
    try {
      return Optional.of(maker.get());
    } catch (IllegalArgumentException tooLarge) {
      return Optional.empty();
    }
  }

  private Succession newSuccession() {
    Succession succession = new Succession();
    agreement.lasting().include(succession.stocks());
    return succession;
  }

  /** The sweeps that a fold would lay out anew, if that pays by now; else none. */
  List<Message.Sweep> worthFolding() {
    Map<GraphKind, Bases> bases = new LinkedHashMap<>();
    successions.forEach((kind, succession) -> bases.put(kind, Bases.of(succession)));
    // Hidden keys are too seldom asked for to keep a sweep over a whole bank ready.
    bases.keySet().removeIf(kind -> kind.hiddenEnds() > 0);
    return agreement.isSparse() || bases.values().stream().anyMatch(Bases::areWorthFolding)
        ? bases.entrySet().stream()
            .flatMap(entry -> entry.getValue().kinds().stream().map(entry.getKey()::name))
            .limit(Message.Prepare.MAX_SWEEPS)
            .toList()
        : List.of();
  }

  /** Both parties run this at once. The next refills then make those sweeps' masks. */
  void expect(Revision revision, List<Message.Sweep> sweeps) {
    for (Message.Sweep sweep : sweeps) {
      JointGraph graph = get(revision, GraphKind.of(sweep)).graph();
      if (HopSearch.suits(graph)) {
        HopSearch.expect(
            graph.sharing(revision.shared().map(SharedMatch.Matched::vertices).stream().toList()),
            sweep.kind());
      }
    }
  }

  /** Those of one pair within the usual bound, from one of the asker's nodes. */
  static List<Message.Sweep> usualSweeps(boolean shares) {
    return shares
        ? Stream.of(Party.values())
            .map(
                owner ->
                    new Message.Sweep(
                        false,
                        BankView.Form.AT_HAND,
                        Reach.ANY,
                        new SweepKind(owner, false, Reach.ANY)))
            .toList()
        : HopSearch.usualSweeps().stream()
            .map(kind -> new Message.Sweep(false, BankView.Form.AT_HAND, kind.reach(), kind))
            .toList();
  }
}
