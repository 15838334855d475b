/**
 * A distance query from its arguments to its rows: what can be answered here is, and the rest goes
 * to the bridge.
 *
 * <p>Offered to users: {@code OverlayQuery}. The rest is internal.
 */
@NullMarked
package org.blindhop.plugin.query;

import org.jspecify.annotations.NullMarked;
