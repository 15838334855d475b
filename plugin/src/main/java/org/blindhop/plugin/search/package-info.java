/**
 * The algorithms over an overlay: distance, nearest keyword, Blinks, r-clique and the densest
 * subgraph.
 */
@NullMarked
package org.blindhop.plugin.search;

import org.jspecify.annotations.NullMarked;
