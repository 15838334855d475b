package org.blindhop.bridge.distance;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.blindhop.bridge.agreement.Agreement;
import org.blindhop.bridge.audit.AuditEntry;
import org.blindhop.bridge.connection.Conversation;
import org.blindhop.bridge.connection.RunGate;
import org.blindhop.bridge.identity.Identity;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.peers.Quota;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.query.EndName;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.IndexSource;
import org.blindhop.bridge.query.LocalEnd;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.bridge.support.Declined;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.wire.IndexFacts;
import org.blindhop.bridge.wire.Message;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.Privacy;
import org.blindhop.protocols.graph.SealedResult;

/**
 * Answers a trusted peer's distance queries and comparisons of the cut. Policy and quota are
 * settled before a key is looked up or a size compared, since even a refusal tells something.
 */
public final class DistanceAnswerer {
  private final IndexSource indexes;
  private final Quota quota;
  private final RunGate gate;
  private final DecoyPicker decoys;
  private final Preparations preparations;

  /**
   * Preparing tells sizes and where the cuts differ, so it has a quota of its own, as large as that
   * of queries.
   */
  private final Quota preparationQuota = new Quota();

  public DistanceAnswerer(
      IndexSource indexes,
      Quota quota,
      RunGate gate,
      Identity identity,
      Preparations preparations) {
    this.preparations = preparations;
    this.decoys = new DecoyPicker(identity);
    this.indexes = indexes;
    this.quota = quota;
    this.gate = gate;
  }

  public void answer(Conversation conversation, Peer peer, Message.Ask ask, AuditEntry entry) {
    Wire wire = conversation.wire();
    entry.asks(ask.options(), ask.ends());
    Declined.refuseIf(peer.policy().check(ask.options(), ask.ends(), conversation.version()));
    Declined.refuseIf(quota.check(peer, ask.pairs(), Instant.now()));
    SharedIndex index = open(wire, peer, ask.options().peerIndex(), ask.options().allowStale());
    gate.inTurn(
        wire,
        () -> {
          charge(peer, ask.pairs(), entry);
          run(conversation, peer, ask, index, entry);
        });
  }

  private void charge(Peer peer, int answers, AuditEntry entry) {
    Declined.refuseIf(quota.tryCharge(peer, answers, Instant.now()));
    entry.charged(answers);
  }

  private void run(
      Conversation conversation, Peer peer, Message.Ask ask, SharedIndex index, AuditEntry entry) {
    Ends ends =
        new Ends(
            ends(index, ask.sources()), ends(index, ask.targets()), pair -> Distances.UNREACHABLE);
    SealedResult result =
        conversation.computing(
            () -> {
              Staged staged =
                  conversation.version() == WireVersion.V2
                      ? stageWholeCuts(conversation, peer, ask, index, entry)
                      : stage(conversation, peer, ask, index, entry, ends);
              return staged.compute(conversation, entry, ends);
            });
    entry.answered();
    result.open();
  }

  private static Staged stage(
      Conversation conversation,
      Peer peer,
      Message.Ask ask,
      SharedIndex index,
      AuditEntry entry,
      Ends ends) {
    Conflicts.check(ask, IndexFacts.of(index), conversation.version());
    Declined.declineIf(Conflicts.ofSize(index, Conflicts.hidesKeys(ask), "Its index"));
    entry.starts(ask.pairs(), false);
    boolean stubs = RunPlan.dependsOnStubs(ask, conversation.version()) && ends.hasStub();
    Agreement agreement =
        Agreement.accept(conversation, ask.graphId(), index, ask.options().peerIndex(), stubs);
    Staged staged =
        Staged.audited(
            conversation,
            entry,
            () ->
                Staged.on(
                    agreement, index, ask.facts(), ask, stubs || ask.stubs(), entry.begunAt()));
    checkDelta(peer, staged.run().plan());
    conversation.wire().tell(new Message.Proceed());
    return staged;
  }

  private static Staged stageWholeCuts(
      Conversation conversation, Peer peer, Message.Ask ask, SharedIndex index, AuditEntry entry) {
    AgreedGraph.Offer ours = AgreedGraph.Offer.of(conversation, index, ask);
    Conflicts.check(ask, ours.facts(), WireVersion.V2);
    RunPlan plan = RunPlan.ofWholeCuts(ask, ours.facts());
    checkDelta(peer, plan);
    entry.starts(ask.pairs(), !ours.facts().hasSameCutAs(ask.facts()));
    Optional<AgreedGraph> held =
        AgreedGraph.heldBy(conversation, index, ours.kind())
            .filter(old -> old.id().equals(ask.graphId()) && old.isWith(ask.facts()));
    conversation.wire().tell(new Message.Accept(ours.facts(), held.isPresent(), false));
    return Staged.on(
        held.orElseGet(() -> AgreedGraph.agree(conversation, ask.graphId(), ours, ask.facts())),
        ask);
  }

  private static void checkDelta(Peer peer, RunPlan plan) {
    if (plan.shape().stop().isNoisy()) {
      Declined.refuseIf(
          peer.policy()
              .checkDelta(plan.shape().privacy().delta(), Privacy.oneOver(plan.vertices())));
    }
  }

  public void prepare(
      Conversation conversation, Peer peer, Message.Prepare request, AuditEntry entry) {
    if (conversation.version() == WireVersion.V2) {
      throw new AbortException("The peer sent a message out of turn.");
    }
    Declined.refuseIf(
        peer.policy().checkPreparation(request.index(), Preparations.leastBound(request)));
    Declined.refuseIf(
        peer.policy()
            .checkFilters(
                request.folded().stream().anyMatch(Message.Sweep::isForFilters),
                "a fold is for filters"));
    Declined.refuseIf(quota.check(peer, 1, Instant.now()));
    Declined.refuseIf(preparationQuota.tryCharge(peer, 1, Instant.now()));
    SharedIndex index = open(conversation.wire(), peer, request.index(), true);
    if (index.publicGraph().nodes() > 0) {
      throw new Declined("An index with a public graph is not prepared.");
    }
    Declined.declineIf(
        Conflicts.ofIndexes(request.facts(), IndexFacts.of(index), Filter.NONE)
            .or(() -> Conflicts.ofSize(index, false, "Its index")));
    entry.discloses("sizes");
    entry.starts();
    Agreement agreement =
        Agreement.accept(conversation, request.graphId(), index, request.index(), false);
    Preparations.layOut(conversation, entry, agreement, index, request.facts(), request);
    conversation.wire().tell(new Message.Proceed());
    entry.answered();
    if (!request.inReturn() && request.folded().isEmpty()) {
      preparations.returnFavour(request.index(), index);
    }
  }

  public void showCut(Conversation conversation, Peer peer, Message.Diff diff, AuditEntry entry) {
    Declined.refuseIf(peer.policy().checkDiff(diff.index()));
    charge(peer, 1, entry);
    CutComparison.answer(
        conversation, diff, open(conversation.wire(), peer, diff.index(), false), entry);
  }

  private SharedIndex open(Wire wire, Peer peer, String name, boolean allowStale) {
    try {
      SharedIndex index = indexes.open(peer.database(), name, allowStale, wire.whileOpen());
      if (!Peer.sameName(index.peer(), peer.name())) {
        throw new Declined(
            "Its index "
                + Text.quote(name)
                + " was not built with "
                + Text.quote(peer.name())
                + " as its peer.");
      }
      return index;
    } catch (IndexSource.Unavailable e) {
      throw new Declined(e.getMessage());
    }
  }

  private List<End> ends(SharedIndex index, List<EndName> names) {
    return names.stream().map(name -> new End(name, lookUp(index, name))).toList();
  }

  private Optional<LocalEnd> lookUp(SharedIndex index, EndName end) {
    return switch (end.kind()) {
      case ASKERS, HIDDEN -> Optional.empty();
      case KEY -> Optional.of(index.node(end.name(), decoys.pickFor(end.name())));
      case SET ->
          Optional.of(
              index
                  .set(end.name())
                  .orElseThrow(
                      () -> new Declined("Its index has no set " + Text.quote(end.name()) + ".")));
    };
  }
}
