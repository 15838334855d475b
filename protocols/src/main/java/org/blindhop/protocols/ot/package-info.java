/**
 * Oblivious transfer: 128 base transfers on an elliptic curve, extended by SoftSpoken (Roy 2022).
 */
@NullMarked
package org.blindhop.protocols.ot;

import org.jspecify.annotations.NullMarked;
