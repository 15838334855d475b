package org.blindhop.plugin.catalog;

import java.util.Optional;
import org.blindhop.plugin.hb.HbIndex;

/**
 * How far a distance index is from rest.
 *
 * @param deltaSize the changes that it has taken in and not yet folded
 * @param unmatched the cut relationships that only one bank had at the latest match, if there was
 *     one
 */
public record IndexLag(long transactionsBehind, long deltaSize, Optional<Long> unmatched) {
  /** Empty while it has no version. */
  public static Optional<IndexLag> of(LiveIndex<HbIndex> live) {
    return live.state()
        .index()
        .map(
            index ->
                new IndexLag(
                    live.transactionsBehind(),
                    index.deltaSize(),
                    index.watch().unmatched().stream().boxed().findFirst()));
  }
}
