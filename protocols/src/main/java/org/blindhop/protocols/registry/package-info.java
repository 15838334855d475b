/**
 * The protocols that a query can name.
 *
 * <p>Offered to users: {@code Protocols}. The rest is internal.
 */
@NullMarked
package org.blindhop.protocols.registry;

import org.jspecify.annotations.NullMarked;
