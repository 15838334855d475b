/**
 * A bank's graph as it follows commits. Every version is immutable, and shares with the last all
 * that did not change.
 */
@NullMarked
package org.blindhop.plugin.live;

import org.jspecify.annotations.NullMarked;
