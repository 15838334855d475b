package org.blindhop.bridge.distance;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.blindhop.bridge.agreement.AgreedCut;
import org.blindhop.bridge.agreement.Revision;
import org.blindhop.bridge.connection.Conversation;
import org.blindhop.bridge.connection.Pool;
import org.blindhop.bridge.query.Cut;
import org.blindhop.bridge.query.CutDifference;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.bridge.support.Declined;
import org.blindhop.bridge.wire.IndexFacts;
import org.blindhop.bridge.wire.Message;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.engine.Stocks;
import org.blindhop.protocols.graph.Succession;

/**
 * A joint graph as wire version 2 holds it: for one version of each index, with its unused
 * correlations. The request and its reply carry all sizes, and digests of the two cuts.
 */
final class AgreedGraph implements Pool {
  private final UUID id;
  private final Revision revision;
  private final KnownGraph known;
  private final OurPart part;
  private final int unmatched;

  /** What we tell of an index, and the part that it is of. */
  record Offer(SharedIndex index, GraphKind kind, OurPart part, IndexFacts facts) {
    /** Throws {@link Declined} if its public graph cannot be joined whole. */
    static Offer of(Conversation conversation, SharedIndex unjoined, Message.Ask ask) {
      Declined.declineIf(
          Conflicts.ofJoin(ask.with(IndexFacts.of(unjoined)), unjoined.features(), WireVersion.V2));
      SharedIndex index = unjoined.joined(false);
      GraphKind kind = GraphKind.ofWholeCuts(ask);
      OurPart part =
          heldBy(conversation, index, kind)
              .map(held -> held.part)
              .orElseGet(
                  () -> OurPart.of(index, kind, List.of(), index.cut().ours().keys(), Set.of()));
      return new Offer(
          index, kind, part, IndexFacts.of(index).with(index.cut(), part.graph().shape()));
    }
  }

  static Optional<AgreedGraph> heldBy(
      Conversation conversation, SharedIndex index, GraphKind kind) {
    return conversation
        .pools(AgreedGraph.class)
        .filter(
            graph ->
                graph.revision.index().version().equals(index.version())
                    && graph.known.kind().equals(kind))
        .findFirst();
  }

  /**
   * Both parties run this at once. It replaces what was held for the same index. If their cuts
   * differ, they show them to each other.
   */
  static AgreedGraph agree(Conversation conversation, UUID id, Offer ours, IndexFacts theirs) {
    heldBy(conversation, ours.index(), ours.kind()).ifPresent(conversation::forget);
    AgreedGraph graph =
        new AgreedGraph(id, conversation.wire(), conversation.session(), ours, theirs);
    conversation.keep(graph);
    return graph;
  }

  private AgreedGraph(UUID id, Wire wire, Session session, Offer ours, IndexFacts theirs) {
    SharedIndex index = ours.index();
    Cut ourCut = index.cut();
    boolean same = ours.facts().hasSameCutAs(theirs);
    Cut theirCut = same ? ourCut : swapCuts(wire, session.self(), ourCut, theirs);
    this.id = id;
    this.part = ours.part();
    this.unmatched =
        same
            ? 0
            : CutDifference.between(ourCut, theirCut, index.traits().directed(), wire.peer())
                .size();
    index.watch().noteUnmatched(unmatched);
    this.revision =
        new Revision(
            session,
            index,
            theirs,
            AgreedCut.ofWholeCuts(session.self(), ourCut, theirCut),
            Optional.empty());
    this.known = new KnownGraph(revision, ours.kind(), part, theirs.shape(), new Succession());
  }

  private static Cut swapCuts(Wire wire, Party self, Cut ours, IndexFacts theirs) {
    if (self == Party.ASKER) {
      wire.sendCut(ours);
      return wire.receiveCut(theirs);
    }
    Cut received = wire.receiveCut(theirs);
    wire.sendCut(ours);
    return received;
  }

  boolean isWith(IndexFacts theirs) {
    return revision.theirs().equals(theirs);
  }

  Run run(Message.Ask ask) {
    return new GraphRun(revision, known, ask, false);
  }

  @Override
  public boolean isCurrent() {
    return revision.index().isCurrent();
  }

  @Override
  public UUID id() {
    return id;
  }

  @Override
  public Stocks stocks() {
    return revision.stocks();
  }

  int unmatchedRelationships() {
    return unmatched;
  }
}
