/**
 * The algorithms over an overlay: distance, nearest keyword, Blinks, r-clique and the densest
 * subgraph.
 *
 * <p>Offered to users: reading a {@code Scope}. The rest is internal.
 */
@NullMarked
package org.blindhop.plugin.search;

import org.jspecify.annotations.NullMarked;
