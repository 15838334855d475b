package org.blindhop.plugin.server;

import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import javax.management.JMException;
import javax.management.ObjectName;
import org.blindhop.bridge.support.OperatorLog;
import org.blindhop.bridge.support.Text;
import org.blindhop.plugin.catalog.DatabaseCatalogs;
import org.blindhop.plugin.catalog.IndexLag;
import org.blindhop.plugin.catalog.LiveIndex;
import org.blindhop.plugin.hb.HbIndex;

/** Publishes the indexes' figures over JMX. */
final class IndexGauges implements IndexesMXBean {
  private final Catalogs catalogs;
  private Optional<ObjectName> published = Optional.empty();

  IndexGauges(Catalogs catalogs) {
    this.catalogs = catalogs;
  }

  void publish(String organization, OperatorLog log) {
    try {
      ObjectName name =
          new ObjectName(
              "org.blindhop:type=Indexes,organization=" + ObjectName.quote(organization));
      ManagementFactory.getPlatformMBeanServer().registerMBean(this, name);
      published = Optional.of(name);
    } catch (JMException e) {
      log.info("The indexes' figures are not published over JMX: " + Text.sentence(e.toString()));
    }
  }

  void withdraw(OperatorLog log) {
    try {
      if (published.isPresent()) {
        ManagementFactory.getPlatformMBeanServer().unregisterMBean(published.get());
      }
    } catch (JMException e) {
      log.info("The indexes' figures were not taken off JMX: " + Text.sentence(e.toString()));
    }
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
