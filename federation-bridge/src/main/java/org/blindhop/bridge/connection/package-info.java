/**
 * Connections to peers: the handshake, turns to run, and the pools that a connection keeps. It
 * knows no kind of request.
 */
@NullMarked
package org.blindhop.bridge.connection;

import org.jspecify.annotations.NullMarked;
