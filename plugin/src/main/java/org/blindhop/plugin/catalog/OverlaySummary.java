package org.blindhop.plugin.catalog;

/**
 * What is known of an overlay without its graph.
 *
 * @param portalCount when it was attached
 */
public record OverlaySummary(
    String user,
    String name,
    String publicGraph,
    int nodeCount,
    int relationshipCount,
    int portalCount,
    long roundedWeights) {}
