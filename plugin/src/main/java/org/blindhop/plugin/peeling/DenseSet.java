package org.blindhop.plugin.peeling;

import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A set of nodes and its density.
 *
 * @param density in the scores of a {@link Density}
 * @param nodes lists them on demand, since that can take longer than finding the set
 */
public record DenseSet(double density, int size, Supplier<IntStream> nodes) {}
