package org.blindhop.plugin.server;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.blindhop.plugin.catalog.DatabaseCatalogs;
import org.blindhop.plugin.catalog.IndexLag;
import org.blindhop.plugin.catalog.LiveIndex;
import org.blindhop.plugin.hb.HbIndex;

/** Reads the indexes' figures for JMX. */
final class IndexGauges implements IndexesMXBean {
  private final Catalogs catalogs;

  IndexGauges(Catalogs catalogs) {
    this.catalogs = catalogs;
  }

  @Override
  public Map<String, Long> getTransactionsBehind() {
    return byIndex(lag -> Optional.of(lag.transactionsBehind()));
  }

  @Override
  public Map<String, Long> getDeltaSize() {
    return byIndex(lag -> Optional.of(lag.deltaSize()));
  }

  @Override
  public Map<String, Long> getUnmatchedRelationships() {
    return byIndex(IndexLag::unmatched);
  }

  private Map<String, Long> byIndex(Function<IndexLag, Optional<Long>> figure) {
    Map<String, Long> figures = new TreeMap<>();
    for (DatabaseCatalogs database : catalogs.all()) {
      for (LiveIndex<HbIndex> index : database.indexes().list()) {
        IndexLag.of(index)
            .flatMap(figure)
            .ifPresent(
                value ->
                    figures.put(database.store().name() + "/" + index.definition().name(), value));
      }
    }
    return figures;
  }
}
