package org.blindhop.bridge.transport;

import javax.net.ssl.SSLEngine;

/**
 * Stands in for Netty's OpenSSL and Conscrypt engines in the plugin jar.
 *
 * <p>Neo4j warns of every class in a plugin that does not link, and those two need libraries that
 * we do not ship. Netty asks whether an engine is one of them, so the build points both names here.
 */
public abstract class AbsentEngine extends SSLEngine {
  private AbsentEngine() {}
}
