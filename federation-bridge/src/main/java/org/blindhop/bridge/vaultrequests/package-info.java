/** Our part as the host or the proxy of a peer's vault. */
@NullMarked
package org.blindhop.bridge.vaultrequests;

import org.jspecify.annotations.NullMarked;
