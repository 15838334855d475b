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
import org.blindhop.bridge.wire.IndexFacts;
import org.blindhop.bridge.wire.Message;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.blindhop.protocols.graph.SealedResult;

/** Our requests to peers. Each runs on its caller's thread. */
public final class Asker {
  private static final int HANDSHAKE_ROUNDS = 2;

  private final Station station;
  private final Dialer dialer;
  private final Requests requests;

  Asker(Station station, Dialer dialer, Requests requests) {
    this.station = station;
    this.dialer = dialer;
    this.requests = requests;
  }

  public Answer ask(Caller caller, Question question) {
    Ledger.Entry entry =
        station.ledger().outgoing(UUID.randomUUID(), question.index().peer(), "distance", caller);
    entry.asks(
        question.options(),
        Stream.concat(question.sources().stream(), question.targets().stream())
            .map(End::name)
            .toList());
    return requests.send(
        question.index().peer(),
        caller.cancellation(),
        entry,
        (conversation, attempt) -> run(conversation, question, entry, attempt));
  }

  private Answer run(
      Conversation conversation, Question question, Ledger.Entry entry, Requests.Attempt attempt) {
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
    Message.Accept accept = attempt.propose(ask, Message.Accept.class);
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
    attempt.graph = Optional.of(graph.id());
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
    Ledger.Entry entry = station.ledger().outgoing(UUID.randomUUID(), index.peer(), "diff", caller);
    return requests.send(
        index.peer(),
        caller.cancellation(),
        entry,
        (conversation, attempt) -> {
          IndexFacts ours = IndexFacts.ofCut(index);
          IndexFacts theirs =
              attempt
                  .propose(new Message.Diff(entry.queryId(), peerIndex, ours), Message.Accept.class)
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
}
