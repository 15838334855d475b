package org.blindhop.bridge.peers;

import java.util.List;
import java.util.Optional;
import org.blindhop.bridge.identity.Fingerprint;
import org.blindhop.bridge.support.PeerException;
import org.blindhop.bridge.support.Text;

/** The peers file as it stood at one moment. If it has a problem, it trusts nobody. */
public record Peers(List<Peer> all, Optional<String> problem) {
  static final Peers NONE = new Peers(List.of(), Optional.empty());

  static Peers broken(String problem) {
    return new Peers(List.of(), Optional.of(problem));
  }

  public Optional<Peer> holding(Fingerprint fingerprint) {
    return all.stream().filter(peer -> peer.fingerprints().contains(fingerprint)).findFirst();
  }

  public Optional<Peer> find(String name) {
    return all.stream().filter(peer -> Peer.sameName(peer.name(), name)).findFirst();
  }

  /** Its error names our other peers, so it is for our own users only. */
  public Peer named(String name) {
    if (problem.isPresent()) {
      throw new PeerException(PeerException.Kind.FAILED, problem.get());
    }
    return find(name)
        .orElseThrow(
            () ->
                new PeerException(
                    PeerException.Kind.FAILED,
                    "The peer %s is not in %s. Add it there, with its address and fingerprint. %s"
                        .formatted(
                            Text.quote(name),
                            PeersFile.NAME,
                            all.isEmpty()
                                ? ""
                                : Text.suggestion(name, all.stream().map(Peer::name).toList()))
                        .strip()));
  }
}
