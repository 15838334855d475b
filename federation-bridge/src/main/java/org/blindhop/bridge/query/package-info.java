/**
 * What the bridge needs from an index, and what a query and its answer consist of.
 *
 * <p>Offered to users: who a {@code Caller} is, its cancellation, and {@code FixedPoint}'s
 * conversions of units. The rest is internal.
 */
@NullMarked
package org.blindhop.bridge.query;

import org.jspecify.annotations.NullMarked;
