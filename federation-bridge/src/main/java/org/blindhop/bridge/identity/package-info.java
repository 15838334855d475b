/** Who an instance is: its key, its certificate, and the fingerprint that peers pin. */
@NullMarked
package org.blindhop.bridge.identity;

import org.jspecify.annotations.NullMarked;
