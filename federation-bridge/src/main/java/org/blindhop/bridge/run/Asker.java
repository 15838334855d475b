package org.blindhop.bridge.run;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.blindhop.bridge.connection.Conversation;
import org.blindhop.bridge.connection.Dialer;
import org.blindhop.bridge.distance.CutComparison;
import org.blindhop.bridge.distance.DistanceAsker;
import org.blindhop.bridge.distance.Preparations;
import org.blindhop.bridge.identity.Identity;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.query.Answer;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.query.CutDifference;
import org.blindhop.bridge.query.Question;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.PeerException;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.wire.Message;

/** Our requests to peers. Each runs on its caller's thread. */
public final class Asker {
  private final PeersFile peers;
  private final Dialer dialer;
  private final DistanceAsker distances;
  private final CutComparison cuts;
  private final Preparations preparations;

  Asker(
      PeersFile peers,
      Dialer dialer,
      DistanceAsker distances,
      CutComparison cuts,
      Preparations preparations) {
    this.cuts = cuts;
    this.preparations = preparations;
    this.peers = peers;
    this.dialer = dialer;
    this.distances = distances;
  }

  public Answer ask(Caller caller, Question question) {
    return distances.ask(caller, question);
  }

  /** Has the first query's masks made in the background, if the peer is there and agrees. */
  public void prepare(String name, SharedIndex index) {
    preparations.wish(name, index);
  }

  public List<CutDifference> diff(Caller caller, SharedIndex index, String peerIndex) {
    return cuts.ask(caller, index, peerIndex);
  }

  /** Always on a new connection, so that it tests the whole way. */
  public PeerStatus check(String name, Cancellation cancellation) {
    Peer peer = peers.current().named(name);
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
                conversation.version().number(),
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
