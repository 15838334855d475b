/** Plain graphs and searches on primitive arrays. Nothing here knows Neo4j. */
@NullMarked
package org.blindhop.plugin.graph;

import org.jspecify.annotations.NullMarked;
