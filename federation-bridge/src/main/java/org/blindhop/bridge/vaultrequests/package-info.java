/** The requests about vaults: our part as a host or a proxy, and an owner's visit to its host. */
@NullMarked
package org.blindhop.bridge.vaultrequests;

import org.jspecify.annotations.NullMarked;
