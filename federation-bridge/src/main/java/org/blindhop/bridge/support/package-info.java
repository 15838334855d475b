/**
 * Small things that the bridge and the plugin both need: safe text, private files, threads and
 * cancellation.
 */
@NullMarked
package org.blindhop.bridge.support;

import org.jspecify.annotations.NullMarked;
