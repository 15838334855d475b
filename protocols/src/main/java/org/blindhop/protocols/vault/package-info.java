/**
 * A graph that its owner encrypts and updates, and that a host stores as a map of places to bytes.
 * Format 1 is SecGDB's, which {@link org.blindhop.protocols.vault.HostSearch} searches. Format 2
 * has sealed lists, which the owner searches itself or the host with a third party.
 */
@NullMarked
package org.blindhop.protocols.vault;

import org.jspecify.annotations.NullMarked;
