/**
 * Small things that the bridge and the plugin both need: safe text, private files, threads and
 * cancellation.
 *
 * <p>Offered to users: {@code Cancellation}. The rest is internal.
 */
@NullMarked
package org.blindhop.bridge.support;

import org.jspecify.annotations.NullMarked;
