package org.blindhop.bridge.connection;

import java.util.Collections;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.support.PeerException;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.wire.Message;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.WireVersion;

/** The first message each way, by which two instances choose the highest wire version of both. */
public final class Handshake {
  private final Message.Hello ours;

  public Handshake(Message.Hello ours) {
    this.ours = ours;
  }

  /** It leaves out the versions that we refuse this peer, so that any release can tell why. */
  Message.Hello helloTo(Peer peer) {
    return new Message.Hello(
        ours.wireVersions().stream()
            .filter(version -> version >= peer.policy().minWireVersion())
            .toList(),
        ours.organization(),
        ours.release());
  }

  /** Throws if there is no version in common. */
  WireVersion choose(Wire wire, Peer peer, Message.Hello theirs) {
    return WireVersion.highestCommon(helloTo(peer).wireVersions(), theirs.wireVersions())
        .orElseThrow(() -> conflict(wire, peer, theirs));
  }

  private PeerException conflict(Wire wire, Peer peer, Message.Hello theirs) {
    String offer =
        "runs Blindhop %s with wire versions %s, and "
            .formatted(Text.quote(theirs.release()), Text.quote(theirs.wireVersions()));
    return Collections.disjoint(ours.wireVersions(), theirs.wireVersions())
        ? wire.failure(
            PeerException.Kind.FAILED,
            offer
                + "we run %s with %s. Upgrade the older one."
                    .formatted(Text.quote(ours.release()), ours.wireVersions()))
        : wire.failure(
            PeerException.Kind.REFUSED,
            offer
                + "our %s has 'minWireVersion' %d for it. It must upgrade, or that rule be lowered."
                    .formatted(PeersFile.NAME, peer.policy().minWireVersion()));
  }
}
