package org.blindhop.bridge.distance;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.blindhop.bridge.audit.AuditEntry;
import org.blindhop.bridge.connection.Conversation;
import org.blindhop.bridge.connection.RunGate;
import org.blindhop.bridge.identity.Identity;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.peers.Quota;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.query.EndName;
import org.blindhop.bridge.query.IndexSource;
import org.blindhop.bridge.query.LocalEnd;
import org.blindhop.bridge.query.QueryOptions;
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
import org.blindhop.protocols.registry.Protocols;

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
   * Preparing tells sizes and whether the cuts agree, so it has a quota of its own, as large as
   * that of queries.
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
    Declined.refuseIf(peer.policy().check(ask.options(), ask.ends()));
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
    IndexFacts facts = IndexFacts.of(index, QueryOptions.protocolNamed(ask.options().protocol()));
    RunPlan plan = declinedIfInvalid(() -> RunPlan.of(ask, facts, conversation.version()));
    if (plan.shape().stop().isNoisy()) {
      Declined.refuseIf(
          peer.policy()
              .checkDelta(plan.shape().privacy().delta(), Privacy.oneOver(plan.vertices())));
    }
    List<End> sources = ends(index, ask.sources());
    List<End> targets = ends(index, ask.targets());
    entry.starts(plan.shape(), !facts.hasSameCutAs(ask.facts()));
    boolean stubsMatter = RunPlan.dependsOnStubs(ask.options(), facts, conversation.version());
    boolean stubs = stubsMatter && RunPlan.hasStub(sources, targets);
    AgreedGraph graph =
        AgreedGraph.accept(
            conversation,
            ask.graphId(),
            index,
            ask.facts(),
            plan,
            resumed -> new Message.Accept(facts, resumed, stubs));
    SealedResult result =
        entry.computes(
            conversation.session(),
            () ->
                conversation.computing(
                    () ->
                        graph.compute(
                            plan,
                            sources,
                            targets,
                            pair -> Distances.UNREACHABLE,
                            stubsMatter && !stubs && !ask.stubs())));
    entry.answered();
    result.open();
  }

  public void prepare(
      Conversation conversation, Peer peer, Message.Prepare request, AuditEntry entry) {
    if (conversation.version() == WireVersion.V2) {
      throw new AbortException("The peer sent a message out of turn.");
    }
    Declined.refuseIf(peer.policy().checkPreparation(request.index()));
    Declined.refuseIf(quota.check(peer, 1, Instant.now()));
    Declined.refuseIf(preparationQuota.tryCharge(peer, 1, Instant.now()));
    SharedIndex index = open(conversation.wire(), peer, request.index(), true);
    IndexFacts facts = IndexFacts.of(index, Protocols.DEFAULT);
    RunPlan plan = declinedIfInvalid(() -> RunPlan.usual(request, facts));
    entry.discloses("sizes");

    AgreedGraph.accept(
            conversation,
            request.graphId(),
            index,
            request.facts(),
            plan,
            resumed -> new Message.Accept(facts, resumed, false))
        .expectUsualQuery();
    entry.answeredForFree();
    if (!request.inReturn()) {
      preparations.returnFavour(request.index(), index);
    }
  }

  public void showCut(Wire wire, Peer peer, Message.Diff diff, AuditEntry entry) {
    Declined.refuseIf(peer.policy().checkDiff(diff.index()));
    charge(peer, 1, entry);
    SharedIndex index = open(wire, peer, diff.index(), false);
    Optional<String> conflict = diff.facts().traits().conflictWith(index.traits());
    if (conflict.isPresent()) {
      throw new Declined(conflict.get());
    }
    IndexFacts facts = IndexFacts.ofCut(index);
    boolean differ = !facts.hasSameCutAs(diff.facts());
    entry.discloses("sizes");
    if (differ) {
      entry.discloses("cut");
    }
    entry.answered();
    wire.tell(new Message.Accept(facts, false, false));
    if (differ) {
      wire.sendCut(index.cut());
    }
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
      case ASKERS -> Optional.empty();
      case KEY -> Optional.of(index.node(end.name(), decoys.pickFor(end.name())));
      case SET ->
          Optional.of(
              index
                  .set(end.name())
                  .orElseThrow(
                      () -> new Declined("Its index has no set " + Text.quote(end.name()) + ".")));
    };
  }

  private static RunPlan declinedIfInvalid(Supplier<RunPlan> plan) {
    try {
      return plan.get();
    } catch (IllegalArgumentException e) {
      throw new Declined(e.getMessage());
    }
  }
}
