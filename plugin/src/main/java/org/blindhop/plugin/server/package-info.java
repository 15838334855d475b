/**
 * Blindhop's life inside a Neo4j server: its settings, and starting and stopping with the server
 * and its databases.
 *
 * <p>Offered to users: {@code Call}, for the caller and for opening an overlay. The rest is
 * internal.
 */
@NullMarked
package org.blindhop.plugin.server;

import org.jspecify.annotations.NullMarked;
