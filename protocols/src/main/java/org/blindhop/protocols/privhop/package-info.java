/** PrivHop (Wang et al. 2026): oblivious Bellman-Ford over the joint graph. */
@NullMarked
package org.blindhop.protocols.privhop;

import org.jspecify.annotations.NullMarked;
