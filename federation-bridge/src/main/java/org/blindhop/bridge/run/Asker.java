package org.blindhop.bridge.run;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.bridge.identity.Identity;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.query.Answer;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.query.CutDifference;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.query.Question;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.PeerException;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.transport.Transport;
import org.blindhop.bridge.wire.IndexFacts;
import org.blindhop.bridge.wire.Message;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.blindhop.protocols.graph.SealedResult;

/** Our requests to peers. Each runs on its caller's thread. */
public final class Asker {
  private static final int HANDSHAKE_ROUNDS = 2;

  /**
   * What is done with a conversation. It reports when the peer first replies, and what it ran on.
   */
  private interface Exchange<T> {
    T over(Conversation conversation, Progress progress);
  }

  private static final class Progress {
    boolean accepted;
    Optional<UUID> graph = Optional.empty();
  }

  private final Station station;
  private final Dialer dialer;
  private final IdleConversations idle;
  private final RunGate gate;

  Asker(Station station, Transport transport, IdleConversations idle, RunGate gate) {
    this.station = station;
    this.dialer = new Dialer(station, transport);
    this.idle = idle;
    this.gate = gate;
  }

  public Answer ask(Caller caller, Question question) {
    Ledger.Entry entry =
        station.ledger().outgoing(UUID.randomUUID(), question.index().peer(), caller);
    entry.asks(
        question.options(),
        Stream.concat(question.sources().stream(), question.targets().stream())
            .map(End::name)
            .toList());
    return request(
        question.index().peer(),
        caller,
        entry,
        (conversation, progress) -> run(conversation, question, entry, progress));
  }

  private Answer run(
      Conversation conversation, Question question, Ledger.Entry entry, Progress progress) {
    SharedIndex index = question.index();
    boolean reversed =
        index.traits().directed()
            && Plan.sweepsBackwards(question.sources().size(), question.targets().size());
    DistanceProtocol protocol = QueryOptions.protocolNamed(question.options().protocol());
    Optional<AgreedGraph> held = conversation.graphFor(index, protocol, reversed);
    Message.Ask ask =
        new Message.Ask(
            entry.queryId(),
            question.options(),
            question.sources().stream().map(End::name).toList(),
            question.targets().stream().map(End::name).toList(),
            IndexFacts.of(index, protocol),
            held.map(AgreedGraph::id).orElseGet(UUID::randomUUID));
    long roundsBefore = conversation.rounds();
    Message.Accept accept = propose(conversation, ask, progress);
    Plan plan = Plan.of(ask, accept.facts());
    entry.starts(plan, !ask.facts().hasSameCutAs(accept.facts()));
    AgreedGraph graph =
        accept.resumed()
            ? held.filter(old -> old.isWith(accept.facts()))
                .orElseThrow(
                    () ->
                        conversation
                            .wire()
                            .failure(
                                PeerException.Kind.FAILED, "resumed a graph that we do not hold."))
            : conversation.agree(ask.graphId(), index, accept.facts(), plan);

    SealedResult result =
        entry.computes(
            conversation,
            () -> graph.compute(plan, question.sources(), question.targets(), question.direct()));

    long[] distances = result.open().orElseThrow();
    progress.graph = Optional.of(graph.id());
    return new Answer(
        IntStream.range(0, distances.length)
            .mapToObj(pair -> distances[plan.runPair(pair)])
            .toList(),
        plan.decimals(),
        plan.shape().width().largest(),
        result.iterations(),
        HANDSHAKE_ROUNDS + conversation.rounds() - roundsBefore,
        entry.bytes(),
        graph.unmatchedRelationships());
  }

  public List<CutDifference> diff(Caller caller, SharedIndex index, String peerIndex) {
    Ledger.Entry entry = station.ledger().outgoing(UUID.randomUUID(), index.peer(), caller);
    return request(
        index.peer(),
        caller,
        entry,
        (conversation, progress) -> {
          IndexFacts ours = IndexFacts.ofCut(index);
          IndexFacts theirs =
              propose(conversation, new Message.Diff(entry.queryId(), peerIndex, ours), progress)
                  .facts();
          entry.discloses("sizes");
          if (ours.hasSameCutAs(theirs)) {
            return List.of();
          }
          entry.discloses("cut");
          return CutDifference.between(
              index.cut(),
              conversation.wire().receiveCut(theirs),
              index.traits().directed(),
              index.peer());
        });
  }

  /** Always on a new connection, so that it tests the whole way. */
  public PeerStatus check(String name, Cancellation cancellation) {
    Peer peer = station.peers().current().named(name);
    try {
      Dialer.Greeted greeted = dialer.dial(peer, cancellation);
      try (Conversation conversation = greeted.conversation()) {
        long start = System.nanoTime();
        conversation.wire().tell(new Message.Check());
        Message.Allowed allowed = conversation.wire().expect(Message.Allowed.class);
        PeerStatus.Contact contact =
            new PeerStatus.Contact(
                greeted.address().toString(),
                greeted.hello().organization(),
                greeted.hello().release(),
                Message.WIRE_VERSION,
                Duration.ofNanos(System.nanoTime() - start),
                conversation.certificate().getNotAfter().toInstant(),
                allowed.policy(),
                allowed.queriesLeft());
        Optional<String> warning =
            Identity.expiryWarning(
                Text.quote(peer.name()), conversation.certificate(), Instant.now());
        return new PeerStatus(peer.name(), true, true, Optional.of(contact), warning);
      }
    } catch (PeerException e) {
      return new PeerStatus(
          peer.name(),
          e.kind() == PeerException.Kind.UNTRUSTED,
          false,
          Optional.empty(),
          Optional.ofNullable(e.getMessage()));
    }
  }

  private Message.Accept propose(Conversation conversation, Message request, Progress progress) {
    conversation.wire().tell(request);
    Message.Accept accept =
        conversation.wire().expect(Message.Accept.class, station.limits().catchUpTimeout());
    progress.accepted = true;
    return accept;
  }

  private <T> T request(String peerName, Caller caller, Ledger.Entry entry, Exchange<T> exchange) {
    try {
      RunGate.Pass pass =
          gate.enter(station.limits().peerTimeout(), caller.cancellation())
              .orElseThrow(() -> new PeerException(PeerException.Kind.FAILED, gate.busy()));
      try {
        Peer peer = station.peers().current().named(peerName);
        T result =
            converse(
                peer,
                idle.take(peer, caller.cancellation()),
                caller.cancellation(),
                entry,
                exchange);
        entry.answered();
        return result;
      } finally {
        pass.release();
      }
    } catch (RuntimeException | Error e) {
      entry.unanswered(e);
      throw e;
    }
  }

  private <T> T converse(
      Peer peer,
      Optional<Conversation> reused,
      Cancellation cancellation,
      Ledger.Entry entry,
      Exchange<T> exchange) {
    Conversation conversation =
        reused.orElseGet(() -> dialer.dial(peer, cancellation).conversation());
    conversation.wire().cancelWith(cancellation);
    entry.over(conversation.wire());
    Progress progress = new Progress();
    boolean inStep = false;
    try {
      T result = exchange.over(conversation, progress);
      inStep = true;
      return result;
    } catch (PeerException e) {
      inStep =
          !progress.accepted
              && (e.kind() == PeerException.Kind.REFUSED
                  || e.kind() == PeerException.Kind.DECLINED);
      if (inStep) {
        throw e;
      }
      idle.closeAll(peer);
      // A connection may have died while it was idle, which says nothing of the peer now.
      if (reused.isPresent() && !progress.accepted && e.kind() == PeerException.Kind.LOST) {
        return converse(peer, Optional.empty(), cancellation, entry, exchange);
      }
      throw e;
    } catch (AbortException e) {
      throw conversation
          .wire()
          .failure(PeerException.Kind.FAILED, "broke the protocol. " + e.getMessage());
    } finally {
      entry.leaves();
      if (inStep) {
        idle.put(conversation, peer, progress.graph);
      } else {
        conversation.close();
      }
    }
  }
}
