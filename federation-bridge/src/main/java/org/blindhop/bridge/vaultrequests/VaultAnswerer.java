package org.blindhop.bridge.vaultrequests;

import java.util.Map;
import org.blindhop.bridge.audit.AuditEntry;
import org.blindhop.bridge.connection.Conversation;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.peers.Policy;
import org.blindhop.bridge.peers.Quota;
import org.blindhop.bridge.support.Declined;
import org.blindhop.bridge.vault.ProxyKey;
import org.blindhop.bridge.vault.VaultFolder;
import org.blindhop.bridge.wire.VaultMessage;
import org.blindhop.bridge.wire.Wire;

/** Admits a peer's request about a vault, and hands it to the role that it is for. */
public final class VaultAnswerer {
  private final VaultFolder folder;
  private final VaultHost host;

  private final VaultProxy proxy;

  public VaultAnswerer(PeersFile peers, VaultFolder folder, VaultRequests requests, Quota quota) {
    this.folder = folder;

    this.host = new VaultHost(folder, new HostSearches(peers, requests), quota);
    this.proxy = new VaultProxy(peers, folder);
  }

  public void serve(
      Conversation conversation, Peer peer, VaultMessage.Request request, AuditEntry entry) {
    Wire wire = conversation.wire();
    if (request instanceof VaultMessage.Drop) {
      // An owner may take its data back even after its role has been withdrawn.
      boolean hosted = folder.hostedFor(peer).holds(request.vault());
      folder.hostedFor(peer).drop(request.vault());
      if (proxy.drop(peer, request.vault()) || hosted) {
        entry.answered();
      } else {
        entry.answeredForFree();
      }
      wire.tell(new VaultMessage.Agreed());
    } else if (request instanceof VaultMessage.Export) {
      // For the same reason this needs no role.
      host.export(wire, peer, request, entry);
    } else if (request instanceof VaultMessage.KeepKey keep) {
      proxy.keepKey(
          wire, peer, keep, new ProxyKey(peer.name(), keep.host(), keep.secretKey(), ""), entry);
    } else if (request instanceof VaultMessage.KeepPadKey keep) {
      proxy.keepKey(
          wire, peer, keep, new ProxyKey(peer.name(), keep.host(), "", keep.padKey()), entry);
    } else if (request instanceof VaultMessage.Compare
        || request instanceof VaultMessage.CompareShares) {
      proxy.compare(conversation, peer, request, entry);
    } else {
      Declined.refuseIf(peer.policy().checkRole(Policy.HOST));
      serveAsHost(conversation, peer, request, entry);
    }
  }

  private void serveAsHost(
      Conversation conversation, Peer owner, VaultMessage.Request request, AuditEntry entry) {
    if (request instanceof VaultMessage.Create create) {
      host.store(
          conversation.wire(),
          owner,
          new VaultMessage.Replace(
              create.queryId(), create.vault(), create.header(), create.bytes(), Map.of()),
          entry);
    } else if (request instanceof VaultMessage.Replace replace) {
      host.store(conversation.wire(), owner, replace, entry);
    } else if (request instanceof VaultMessage.Search search) {
      host.search(conversation, owner, search, entry);
    } else if (request instanceof VaultMessage.Browse) {
      host.browse(conversation, owner, request, entry);
    } else {
      host.change(conversation, owner, request, entry);
    }
  }
}
