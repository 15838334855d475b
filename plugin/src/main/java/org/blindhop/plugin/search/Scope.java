package org.blindhop.plugin.search;

/**
 * What a search looks for.
 *
 * @param k the most answers
 * @param bound the largest distance that counts, in the overlay's units
 * @param approximate use the sketches in place of a search of the public graph
 */
public record Scope(int k, long bound, boolean approximate) {}
