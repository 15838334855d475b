/**
 * What every distance protocol takes and gives: the joint graph, a query on it, and a sealed
 * result.
 *
 * <p>Offered to users: {@code DistanceProtocol}, the types that it takes and gives, and {@code
 * Distances}. The rest is internal.
 */
@NullMarked
package org.blindhop.protocols.graph;

import org.jspecify.annotations.NullMarked;
