/**
 * What every distance protocol takes and gives: the joint graph, a query on it, and a sealed
 * result.
 */
@NullMarked
package org.blindhop.protocols.graph;

import org.jspecify.annotations.NullMarked;
