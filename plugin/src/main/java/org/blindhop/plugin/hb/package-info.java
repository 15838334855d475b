/**
 * The hop-boundary (HB) index: 2-hop labels for distances within a bank, and the boundary graph
 * that stands for the bank in a joint query. Nothing here knows Neo4j.
 */
@NullMarked
package org.blindhop.plugin.hb;

import org.jspecify.annotations.NullMarked;
