package org.blindhop.bridge.run;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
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

/** Opens a new conversation with a peer: TCP, TLS, and the exchange of versions. */
final class Dialer {
  /** A conversation, and how it began. */
  record Greeted(Conversation conversation, Address address, Message.Hello hello) {}

  private final Station station;
  private final Transport transport;

  Dialer(Station station, Transport transport) {
    this.station = station;
    this.transport = transport;
  }

  /** Tries the peer's addresses in order. */
  Greeted dial(Peer peer, Cancellation cancellation) {
    if (peer.addresses().isEmpty()) {
      throw new PeerException(
          PeerException.Kind.FAILED,
          "The peer %s has no 'address' in %s, so it can call us but we cannot call it."
              .formatted(Text.quote(peer.name()), PeersFile.NAME));
    }
    StringJoiner problems = new StringJoiner(" ");
    PeerException.Kind kind = PeerException.Kind.FAILED;
    for (Address address : peer.addresses()) {
      try {
        return greet(
            peer,
            address,
            transport.connect(address, peer.fingerprints()::contains, cancellation),
            cancellation);
      } catch (Transport.UntrustedException e) {
        kind = PeerException.Kind.UNTRUSTED;
        problems.add(
            "The peer %s at %s is not trusted: %s."
                .formatted(Text.quote(peer.name()), address, e.getMessage()));
      } catch (IOException e) {
        problems.add(
            "The peer %s cannot be reached at %s: %s. Check that it is up and that this is its server.blindhop.listen_address."
                .formatted(Text.quote(peer.name()), address, e.getMessage()));
      } catch (PeerException e) {
        kind = e.kind();
        problems.add(e.getMessage());
      }
    }
    throw new PeerException(kind, problems.toString());
  }

  private Greeted greet(
      Peer peer, Address address, Connection connection, Cancellation cancellation) {
    Wire wire = new Wire(connection, peer.name(), station.limits().peerTimeout());
    wire.cancelWith(cancellation);
    try {
      wire.tell(station.hello());
      Message.Hello hello = wire.expect(Message.Hello.class);
      Optional<String> conflict = station.versionConflict(hello);
      if (conflict.isPresent()) {
        throw wire.failure(PeerException.Kind.FAILED, conflict.get());
      }
      return new Greeted(
          new Conversation(wire, Party.ASKER, station.budget()).registered(), address, hello);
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
                    station.identity().fingerprint(),
                    Identity.expiryWarning(
                            "this server", station.identity().certificate(), Instant.now())
                        .orElse(""))
                .strip());
      }
      throw e;
    }
  }
}
