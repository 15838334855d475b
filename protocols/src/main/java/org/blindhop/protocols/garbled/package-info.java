/**
 * Comparisons by garbled circuits between a vault's host and its proxy: of Paillier ciphertexts one
 * by one, and of additive shares in batches.
 */
@NullMarked
package org.blindhop.protocols.garbled;

import org.jspecify.annotations.NullMarked;
