/**
 * A public graph's indexes, after the P2PG paper: PageRank, distance sketches, keyword sketches and
 * peeling orders.
 *
 * <p>Offered to users: {@code Sketches}, {@code KeywordSketch}, and reading them and the graph from
 * a {@code PublicIndex}. The rest is internal.
 */
@NullMarked
package org.blindhop.plugin.sketch;

import org.jspecify.annotations.NullMarked;
