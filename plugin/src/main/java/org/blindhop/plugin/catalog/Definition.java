package org.blindhop.plugin.catalog;

import org.blindhop.plugin.data.Projection;

/** What a user asked to be built. */
public record Definition(String name, Projection projection, int concurrency) {}
