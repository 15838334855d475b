/** Dense subgraphs by greedy peeling (Charikar 2000), from scratch and after a small change. */
@NullMarked
package org.blindhop.plugin.peeling;

import org.jspecify.annotations.NullMarked;
