package org.blindhop.bridge.vaultrequests;

import org.blindhop.bridge.audit.AuditTrail;
import org.blindhop.bridge.connection.OutgoingRequests;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.wire.VaultMessage;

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
        exchange);
  }
}
