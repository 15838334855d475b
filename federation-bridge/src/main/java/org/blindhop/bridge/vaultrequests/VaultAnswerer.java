package org.blindhop.bridge.vaultrequests;

import org.blindhop.bridge.audit.AuditEntry;
import org.blindhop.bridge.connection.Conversation;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.peers.Policy;
import org.blindhop.bridge.peers.Quota;
import org.blindhop.bridge.support.Declined;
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
    this.host = new VaultHost(peers, folder, requests, quota);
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
    } else if (request instanceof VaultMessage.KeepKey keep) {
      proxy.keepKey(wire, peer, keep, entry);
    } else if (request instanceof VaultMessage.Compare compare) {
      proxy.compare(conversation, peer, compare, entry);
    } else {
      Declined.refuseIf(peer.policy().checkRole(Policy.HOST));
      if (request instanceof VaultMessage.Create create) {
        host.create(wire, peer, create, entry);
      } else if (request instanceof VaultMessage.Change change) {
        host.change(wire, peer, change, entry);
      } else {
        host.search(conversation, peer, (VaultMessage.Search) request, entry);
      }
    }
  }
}
