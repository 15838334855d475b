/**
 * What each of a vault's three parties keeps on disk: the owner's keys, the host's entries and the
 * proxy's key.
 */
@NullMarked
package org.blindhop.bridge.vault;

import org.jspecify.annotations.NullMarked;
