package org.blindhop.bridge.query;

import org.blindhop.bridge.support.Cancellation;

/** Who in our bank is asking, and about which of our indexes. It goes into our audit log only. */
public record Caller(String user, String database, String index, Cancellation cancellation) {}
