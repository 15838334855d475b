package org.blindhop.bridge.connection;

import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.wire.Message;

/**
 * Serves one request of a peer that is trusted at this moment. An exception closes the connection.
 */
@FunctionalInterface
public interface RequestHandler {
  void serve(Conversation conversation, Peer peer, Message request);
}
