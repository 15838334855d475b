/**
 * Plain graphs and searches on primitive arrays. Nothing here knows Neo4j.
 *
 * <p>Offered to users: {@code GraphView}, and reading a graph as one. The rest is internal.
 */
@NullMarked
package org.blindhop.plugin.graph;

import org.jspecify.annotations.NullMarked;
