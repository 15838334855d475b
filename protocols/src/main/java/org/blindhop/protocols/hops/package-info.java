/**
 * PrivHop's path for hop counts. Level k is one shared bit for each vertex, "within k hops", so a
 * sweep has one plane, OR in place of min, and no adder. What one bank knows is searched in the
 * clear.
 */
@NullMarked
package org.blindhop.protocols.hops;

import org.jspecify.annotations.NullMarked;
