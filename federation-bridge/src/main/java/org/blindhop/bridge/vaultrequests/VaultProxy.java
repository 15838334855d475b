package org.blindhop.bridge.vaultrequests;

import java.util.Optional;
import java.util.UUID;
import org.blindhop.bridge.audit.AuditEntry;
import org.blindhop.bridge.connection.Conversation;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.peers.Policy;
import org.blindhop.bridge.support.Declined;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.vault.ProxyKey;
import org.blindhop.bridge.vault.VaultFolder;
import org.blindhop.bridge.wire.VaultMessage;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.garbled.ComparisonProxy;
import org.blindhop.protocols.paillier.PaillierSecretKey;

/** Our part as the proxy of peers' vaults. */
final class VaultProxy {
  /**
   * Each key counts as this much towards its owner's storage limit, which so bounds their number.
   */
  private static final long BYTES_PER_KEY = 1 << 20;

  private final PeersFile peers;
  private final VaultFolder folder;

  VaultProxy(PeersFile peers, VaultFolder folder) {
    this.peers = peers;
    this.folder = folder;
  }

  synchronized void keepKey(Wire wire, Peer owner, VaultMessage.KeepKey request, AuditEntry entry) {
    Declined.refuseIf(owner.policy().checkRole(Policy.PROXY));
    Declined.refuseIf(
        owner
            .policy()
            .checkStorage(
                BYTES_PER_KEY
                    * folder
                        .proxied()
                        .sound()
                        .filter(key -> Peer.sameName(key.owner(), owner.name()))
                        .count(),
                BYTES_PER_KEY));
    if (folder.hostedFor(owner).holds(request.vault())
        || folder
            .proxied()
            .find(request.vault())
            .filter(key -> !Peer.sameName(key.owner(), owner.name()))
            .isPresent()) {
      throw new Declined("It already has another part in this vault.");
    }
    if (peers.current().find(request.host()).isEmpty()) {
      throw new Declined(
          "Its "
              + PeersFile.NAME
              + " does not name the host "
              + Text.quote(request.host())
              + ". Host and proxy must be paired, under the names that you use.");
    }
    secretKey(request.secretKey());
    folder
        .proxied()
        .save(request.vault(), new ProxyKey(owner.name(), request.host(), request.secretKey()));
    entry.answered();
    wire.tell(new VaultMessage.Agreed());
  }

  /** It is the owner that our peers file must allow, though the host asks. */
  void compare(
      Conversation conversation, Peer host, VaultMessage.Compare request, AuditEntry entry) {
    ProxyKey kept =
        folder
            .proxied()
            .find(request.vault())
            .filter(key -> Peer.sameName(key.host(), host.name()))
            .orElseThrow(
                () ->
                    new Declined(
                        "It has no sound key for this vault and host. Its operator must restore the file "
                            + request.vault()
                            + ".json."));
    Declined.refuseIf(
        peers
            .current()
            .find(kept.owner())
            .map(owner -> owner.policy().checkRole(Policy.PROXY))
            .orElse(Optional.of("the vault's owner is no longer its peer")));
    PaillierSecretKey key = secretKey(kept.secretKey());
    conversation.wire().tell(new VaultMessage.Agreed());
    conversation.computing(() -> ComparisonProxy.serve(conversation.session(), key, values -> {}));
    entry.answered();
    conversation.wire().tell(new VaultMessage.Agreed());
  }

  /** Returns whether there was a key to delete. */
  synchronized boolean drop(Peer owner, UUID vault) {
    boolean kept =
        folder
            .proxied()
            .find(vault)
            .filter(key -> Peer.sameName(key.owner(), owner.name()))
            .isPresent();
    if (kept) {
      folder.proxied().delete(vault);
    }
    return kept;
  }

  private static PaillierSecretKey secretKey(String encoded) {
    try {
      return PaillierSecretKey.decode(encoded);
    } catch (IllegalArgumentException e) {
      throw new Declined(e.getMessage());
    }
  }
}
