package org.blindhop.plugin.catalog;

import java.time.Duration;
import org.blindhop.bridge.support.OperatorLog;

/** What the catalogs of one database share. */
public record Surroundings(
    Store store, HeapBudget heap, Tasks tasks, Duration catchUpLimit, OperatorLog log) {}
