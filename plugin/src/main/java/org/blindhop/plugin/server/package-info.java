/**
 * Blindhop's life inside a Neo4j server: its settings, and starting and stopping with the server
 * and its databases.
 */
@NullMarked
package org.blindhop.plugin.server;

import org.jspecify.annotations.NullMarked;
