package org.blindhop.bridge.vaultrequests;

import org.blindhop.bridge.audit.AuditTrail;
import org.blindhop.bridge.connection.OutgoingRequests;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.support.PeerException;
import org.blindhop.bridge.wire.VaultMessage;
import org.blindhop.protocols.WireVersion;

/** Sends requests about vaults, as an owner or as a host that needs the proxy. */
public final class VaultRequests {
  private final OutgoingRequests requests;
  private final AuditTrail trail;

  public VaultRequests(OutgoingRequests requests, AuditTrail trail) {
    this.requests = requests;
    this.trail = trail;
  }

  /** Our audit log knows the vault by {@code caller}'s name for it. */
  public <T> T send(
      String peerName,
      Caller caller,
      VaultMessage.Request request,
      OutgoingRequests.Exchange<T> exchange) {
    return requests.send(
        peerName,
        caller.cancellation(),
        trail.outgoing(request.queryId(), peerName, request.action(), caller),
        (conversation, attempt) -> {
          if (conversation.version() == WireVersion.V2 && !request.inWireVersion2()) {
            throw conversation
                .wire()
                .failure(
                    PeerException.Kind.DECLINED,
                    "speaks only wire version 2, which has no vault format 2, export or change of proxy. It must upgrade.");
          }
          return exchange.over(conversation, attempt);
        });
  }
}
