/** The handshake's messages, and how they and the protocols' messages share a connection. */
@NullMarked
package org.blindhop.bridge.wire;

import org.jspecify.annotations.NullMarked;
