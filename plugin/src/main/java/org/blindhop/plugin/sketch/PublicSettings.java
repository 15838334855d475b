package org.blindhop.plugin.sketch;

/**
 * How a public graph is indexed.
 *
 * @param sketchSize for a graph whose exact labels do not fit
 */
public record PublicSettings(int sketchSize, int concurrency, LabelMemory memory) {}
