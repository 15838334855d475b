/**
 * Computing on XOR shares: gates, arithmetic, the stocks that feed them, and the one place where a
 * value is opened.
 *
 * <p>Offered to users: a {@code Session}'s party, gates, arithmetic and opener, and {@code
 * Disclosure}. The rest is internal.
 */
@NullMarked
package org.blindhop.protocols.engine;

import org.jspecify.annotations.NullMarked;
