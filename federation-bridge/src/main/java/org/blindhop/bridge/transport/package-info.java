/**
 * Frames over mutual TLS 1.3 with pinned certificates. This is the only package that knows Netty.
 */
@NullMarked
package org.blindhop.bridge.transport;

import org.jspecify.annotations.NullMarked;
