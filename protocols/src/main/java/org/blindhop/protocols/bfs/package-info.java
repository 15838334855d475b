/**
 * Low-round search on each party's dense matrix of distances (after Anagreh, Laud and Vainikko
 * 2022).
 */
@NullMarked
package org.blindhop.protocols.bfs;

import org.jspecify.annotations.NullMarked;
