/** Plain bit vectors and bit-sliced numbers. All the word-level tricks live here. */
@NullMarked
package org.blindhop.protocols.bits;

import org.jspecify.annotations.NullMarked;
