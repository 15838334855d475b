/** Oblivious Dijkstra over a d-normalized replicated adjacency list (after Ostrovsky 2024). */
@NullMarked
package org.blindhop.protocols.dijkstra;

import org.jspecify.annotations.NullMarked;
