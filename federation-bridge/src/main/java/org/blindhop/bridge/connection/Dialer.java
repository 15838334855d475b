package org.blindhop.bridge.connection;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.StringJoiner;
import org.blindhop.bridge.identity.Identity;
import org.blindhop.bridge.peers.Address;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.PeerException;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.transport.Connection;
import org.blindhop.bridge.transport.Transport;
import org.blindhop.bridge.wire.Message;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.WireVersion;

/** Opens a new conversation with a peer: TCP, TLS, and the exchange of versions. */
public final class Dialer {
  /** A conversation, and how it began. */
  public record Greeted(Conversation conversation, Address address, Message.Hello hello) {}

  private final ConnectionContext context;
  private final Identity identity;
  private final Transport transport;

  public Dialer(ConnectionContext context, Identity identity, Transport transport) {
    this.context = context;
    this.identity = identity;
    this.transport = transport;
  }

  /** Tries the peer's addresses in order, and for each all that its host name stands for. */
  public Greeted dial(Peer peer, Cancellation cancellation) {
    if (peer.addresses().isEmpty()) {
      throw new PeerException(
          PeerException.Kind.FAILED,
          "The peer %s has no 'address' in %s, so it can call us but we cannot call it."
              .formatted(Text.quote(peer.name()), PeersFile.NAME));
    }
    StringJoiner problems = new StringJoiner(" ");
    PeerException.Kind kind = PeerException.Kind.FAILED;
    for (Address address : peer.addresses()) {
      List<Address> candidates = Transport.resolve(address);
      if (candidates.isEmpty()) {
        problems.add(unreachable(peer, address.toString(), "the host name is unknown"));
      }
      for (Address candidate : candidates) {
        String place =
            candidates.size() == 1 ? address.toString() : address + " (" + candidate.host() + ")";
        try {
          return greet(
              peer,
              address,
              transport.connect(candidate, peer.fingerprints()::contains, cancellation),
              cancellation);
        } catch (Transport.UntrustedException e) {
          kind = PeerException.Kind.UNTRUSTED;
          problems.add(
              "The peer %s at %s is not trusted: %s."
                  .formatted(Text.quote(peer.name()), place, e.getMessage()));
        } catch (IOException e) {
          problems.add(unreachable(peer, place, String.valueOf(e.getMessage())));
        } catch (PeerException e) {
          kind = e.kind();
          problems.add(e.getMessage());
        }
      }
    }
    throw new PeerException(kind, problems.toString());
  }

  private static String unreachable(Peer peer, String place, String reason) {
    return "The peer %s cannot be reached at %s: %s. Check that it is up and that this leads to its server.blindhop.listen_address."
        .formatted(Text.quote(peer.name()), place, reason);
  }

  private Greeted greet(
      Peer peer, Address address, Connection connection, Cancellation cancellation) {
    Wire wire = new Wire(connection, peer.name(), context.silenceLimit());
    wire.cancelWith(cancellation);
    try {
      wire.tell(context.handshake().helloTo(peer));
      Message.Hello hello = wire.expect(Message.Hello.class);
      WireVersion version = context.handshake().choose(wire, peer, hello);
      return new Greeted(
          Conversation.open(wire, Party.ASKER, version, context.budget()), address, hello);
    } catch (RuntimeException e) {
      wire.close();
      // In TLS 1.3 the server judges our certificate after we consider the handshake done.
      if (e instanceof PeerException fault && fault.kind() == PeerException.Kind.LOST) {
        throw wire.failure(
            PeerException.Kind.UNTRUSTED,
            "at %s hung up on our certificate. Its %s must be free of errors and pin our fingerprint, %s. %s"
                .formatted(
                    address,
                    PeersFile.NAME,
                    identity.fingerprint(),
                    Identity.expiryWarning("this server", identity.certificate(), Instant.now())
                        .orElse(""))
                .strip());
      }
      throw e;
    }
  }
}
