package org.blindhop.bridge.vaultrequests;

import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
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
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.garbled.BatchProxy;
import org.blindhop.protocols.garbled.ComparisonProxy;
import org.blindhop.protocols.paillier.PaillierSecretKey;
import org.blindhop.protocols.vault.PadKey;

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

  synchronized void keepKey(
      Wire wire, Peer owner, VaultMessage.Request request, ProxyKey key, AuditEntry entry) {
    Declined.refuseIf(owner.policy().checkRole(Policy.PROXY));
    if (folder.proxied().find(request.vault()).isEmpty()) {
      long kept =
          folder
              .proxied()
              .sound()
              .filter(other -> Peer.sameName(other.owner(), owner.name()))
              .count();
      Declined.refuseIf(owner.policy().checkStorage(BYTES_PER_KEY * kept, BYTES_PER_KEY));
    }
    if (folder.hostedFor(owner).holds(request.vault())
        || folder
            .proxied()
            .find(request.vault())
            .filter(other -> !Peer.sameName(other.owner(), owner.name()))
            .isPresent()) {
      throw new Declined("It already has another part in this vault.");
    }
    if (peers.current().find(key.host()).isEmpty()) {
      throw new Declined(
          "Its "
              + PeersFile.NAME
              + " does not name the host "
              + Text.quote(key.host())
              + ". Host and proxy must be paired, under the names that you use.");
    }
    serverFor(key);
    folder.proxied().save(request.vault(), key);
    entry.answered();
    wire.tell(new VaultMessage.Agreed());
  }

  /** It is the owner that our peers file must allow, though the host asks. */
  void compare(
      Conversation conversation, Peer host, VaultMessage.Request request, AuditEntry entry) {
    String wanted = request instanceof VaultMessage.CompareShares shares ? shares.padKeyId() : "";
    ProxyKey kept =
        folder
            .proxied()
            .find(request.vault())
            .filter(key -> Peer.sameName(key.host(), host.name()))
            .filter(
                key ->
                    wanted.equals(key.padKey().isEmpty() ? "" : PadKey.decode(key.padKey()).id()))
            .orElseThrow(
                () ->
                    new Declined(
                        "It has no sound key for this vault and host. The owner can send it again with blindhop.vault.setProxy."));
    Declined.refuseIf(
        peers
            .current()
            .find(kept.owner())
            .map(owner -> owner.policy().checkRole(Policy.PROXY))
            .orElse(Optional.of("the vault's owner is no longer its peer")));
    Function<Session, Long> server = serverFor(kept);
    conversation.wire().tell(new VaultMessage.Agreed());
    conversation.computing(() -> server.apply(conversation.session()));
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

  /** Declines a key that is not valid. */
  private static Function<Session, Long> serverFor(ProxyKey kept) {
    try {
      if (kept.padKey().isEmpty()) {
        PaillierSecretKey key = PaillierSecretKey.decode(kept.secretKey());
        return session -> ComparisonProxy.serve(session, key, values -> {});
      }
      PadKey key = PadKey.decode(kept.padKey());
      return session -> BatchProxy.serve(session, key::share);
    } catch (IllegalArgumentException e) {
      throw new Declined(e.getMessage());
    }
  }
}
