/**
 * Comparisons of Paillier ciphertexts by garbled circuits, between a host that holds them and a
 * proxy that holds the key.
 */
@NullMarked
package org.blindhop.protocols.garbled;

import org.jspecify.annotations.NullMarked;
