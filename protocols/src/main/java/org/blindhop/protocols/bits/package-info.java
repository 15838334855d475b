/**
 * Plain bit vectors and bit-sliced numbers. All the word-level tricks live here.
 *
 * <p>Offered to users: {@code Bits} and {@code Planes}. The rest is internal.
 */
@NullMarked
package org.blindhop.protocols.bits;

import org.jspecify.annotations.NullMarked;
