/** Paillier encryption, with the tables and the Chinese remainders that make it fast. */
@NullMarked
package org.blindhop.protocols.paillier;

import org.jspecify.annotations.NullMarked;
