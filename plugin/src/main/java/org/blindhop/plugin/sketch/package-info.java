/**
 * A public graph's indexes, after the P2PG paper: PageRank, distance sketches, keyword sketches and
 * peeling orders.
 */
@NullMarked
package org.blindhop.plugin.sketch;

import org.jspecify.annotations.NullMarked;
