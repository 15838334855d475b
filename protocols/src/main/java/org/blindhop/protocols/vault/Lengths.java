package org.blindhop.protocols.vault;

import java.util.BitSet;
import java.util.List;

/** What a search may do with the lengths of paths, whether they are plain or shared. */
interface Lengths<V> {
  V constant(long value);

  V plus(V length, MaskedWeight arc);

  V sum(V a, V b);

  /** Bit i tells whether left i is less than right i. On shares it takes a round trip. */
  BitSet areLess(List<V> left, List<V> right);
}
