package org.blindhop.bridge.run;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.peers.Quota;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.query.EndName;
import org.blindhop.bridge.query.IndexSource;
import org.blindhop.bridge.query.LocalEnd;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Declined;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.wire.IndexFacts;
import org.blindhop.bridge.wire.Message;
import org.blindhop.bridge.wire.VaultMessage;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.engine.Stock;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.Privacy;
import org.blindhop.protocols.graph.SealedResult;
import org.blindhop.protocols.vault.VaultException;

/** Serves one request of a trusted peer. Policy is checked here, before anything is looked up. */
final class Answerer {
  private final Station station;
  private final IndexSource indexes;
  private final Quota quota;
  private final RunGate gate;
  private final VaultAnswerer vaults;

  Answerer(Station station, IndexSource indexes, Quota quota, RunGate gate, VaultAnswerer vaults) {
    this.vaults = vaults;
    this.station = station;
    this.indexes = indexes;
    this.quota = quota;
    this.gate = gate;
  }

  void serve(Conversation conversation, Peer peer, Message request) {
    Wire wire = conversation.wire();
    if (request instanceof Message.Ask ask) {
      Ledger.Entry entry =
          station.ledger().incoming(ask.queryId(), peer, "distance", ask.options().peerIndex());
      entry.asks(ask.options(), ask.ends());
      recorded(wire, entry, () -> answer(conversation, peer, ask, entry));
    } else if (request instanceof Message.Diff diff) {
      Ledger.Entry entry = station.ledger().incoming(diff.queryId(), peer, "diff", diff.index());
      recorded(wire, entry, () -> inTurn(wire, () -> showCut(wire, peer, diff, entry)));
    } else if (request instanceof VaultMessage.Request about) {
      Ledger.Entry entry =
          station
              .ledger()
              .incoming(about.queryId(), peer, about.action(), about.vault().toString());
      recorded(
          wire, entry, () -> inTurn(wire, () -> vaults.serve(conversation, peer, about, entry)));
    } else if (request instanceof Message.Check) {
      wire.tell(
          new Message.Allowed(peer.policy().describe(), quota.remaining(peer, Instant.now())));
    } else if (request instanceof Message.Refill refill) {
      refill(conversation, refill);
    } else {
      throw new AbortException("The peer sent a message out of turn.");
    }
  }

  private static void recorded(Wire wire, Ledger.Entry entry, Runnable work) {
    entry.over(wire);
    try {
      work.run();
    } catch (Declined | VaultException e) {
      boolean byPolicy = e instanceof Declined declined && declined.byPolicy();
      entry.unanswered(byPolicy, e.getMessage());
      wire.tell(new Message.Refusal(byPolicy, String.valueOf(e.getMessage())));
    } catch (RuntimeException | Error e) {
      entry.unanswered(e);
      throw e;
    }
  }

  private void answer(Conversation conversation, Peer peer, Message.Ask ask, Ledger.Entry entry) {
    Wire wire = conversation.wire();
    Declined.refuseIf(peer.policy().check(ask.options(), ask.ends()));
    SharedIndex index = open(wire, peer, ask.options().peerIndex(), ask.options().allowStale());
    List<End> sources = ends(index, ask.sources());
    List<End> targets = ends(index, ask.targets());
    IndexFacts facts = IndexFacts.of(index, QueryOptions.protocolNamed(ask.options().protocol()));
    Plan plan = plan(ask, facts);
    if (plan.shape().stop().isNoisy()) {
      Declined.refuseIf(
          peer.policy()
              .checkDelta(plan.shape().privacy().delta(), Privacy.defaultDelta(plan.vertices())));
    }
    inTurn(
        wire,
        () -> {
          Declined.refuseIf(quota.tryCharge(peer, ask.pairs(), Instant.now()));
          entry.starts(plan, !facts.hasSameCutAs(ask.facts()));
          Optional<AgreedGraph> held =
              conversation
                  .graph(ask.graphId())
                  .filter(
                      old ->
                          old.serves(index, plan.protocol(), plan.reversesArcs())
                              && old.isWith(ask.facts()));
          wire.tell(new Message.Accept(facts, held.isPresent()));
          AgreedGraph graph =
              held.orElseGet(() -> conversation.agree(ask.graphId(), index, ask.facts(), plan));

          SealedResult result =
              entry.computes(
                  conversation,
                  () -> graph.compute(plan, sources, targets, pair -> Distances.UNREACHABLE));

          entry.answered();
          result.open();
        });
  }

  private void inTurn(Wire wire, Runnable work) {
    // Half the time, so that the asker hears why before it gives up.
    RunGate.Pass pass =
        gate.enter(station.limits().peerTimeout().dividedBy(2), wire.whileOpen())
            .orElseThrow(() -> new Declined(gate.busy()));
    try {
      work.run();
    } finally {
      pass.release();
    }
  }

  private void showCut(Wire wire, Peer peer, Message.Diff diff, Ledger.Entry entry) {
    Declined.refuseIf(peer.policy().checkIndex(diff.index()));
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
    wire.tell(new Message.Accept(facts, false));
    if (differ) {
      wire.sendCut(index.cut());
    }
  }

  private void refill(Conversation conversation, Message.Refill offer) {
    long bytes = offer.allowanceBytes();
    Optional<Stock> stock =
        conversation.graph(offer.graphId()).flatMap(graph -> conversation.shortStock(graph, bytes));
    Optional<RunGate.Pass> pass = gate.enter(Duration.ZERO, Cancellation.NEVER);
    try {
      boolean agreed =
          stock.isPresent()
              && pass.isPresent()
              && station.budget().reserve(conversation, bytes) == bytes;
      conversation.wire().tell(new Message.Refill(offer.graphId(), agreed ? bytes : 0));
      if (agreed) {
        stock.orElseThrow().refill();
      }
    } finally {
      pass.ifPresent(RunGate.Pass::release);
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

  private static List<End> ends(SharedIndex index, List<EndName> names) {
    return names.stream().map(name -> new End(name, lookUp(index, name))).toList();
  }

  private static Optional<LocalEnd> lookUp(SharedIndex index, EndName end) {
    return switch (end.kind()) {
      case ASKERS -> Optional.empty();
      case KEY -> Optional.of(index.node(end.name()));
      case SET ->
          Optional.of(
              index
                  .set(end.name())
                  .orElseThrow(
                      () -> new Declined("Its index has no set " + Text.quote(end.name()) + ".")));
    };
  }

  private static Plan plan(Message.Ask ask, IndexFacts ours) {
    try {
      return Plan.of(ask, ours);
    } catch (IllegalArgumentException e) {
      throw new Declined(e.getMessage());
    }
  }
}
