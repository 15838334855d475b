/** The protocols that a query can name. */
@NullMarked
package org.blindhop.protocols.registry;

import org.jspecify.annotations.NullMarked;
