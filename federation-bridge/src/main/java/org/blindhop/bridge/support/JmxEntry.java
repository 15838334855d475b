package org.blindhop.bridge.support;

import java.lang.management.ManagementFactory;
import java.util.Optional;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * A bean that is published over JMX until this is closed. A failure is only logged, since
 * monitoring is optional.
 */
public final class JmxEntry implements AutoCloseable {
  private final OperatorLog log;
  private Optional<ObjectName> published = Optional.empty();

  public JmxEntry(String type, String organization, Object bean, OperatorLog log) {
    this.log = log;
    try {
      ObjectName name =
          new ObjectName(
              "org.blindhop:type=" + type + ",organization=" + ObjectName.quote(organization));
      ManagementFactory.getPlatformMBeanServer().registerMBean(bean, name);
      published = Optional.of(name);
    } catch (JMException e) {
      log.info(
          "The figures of " + type + " are not published over JMX: " + Text.sentence(e.toString()));
    }
  }

  @Override
  public synchronized void close() {
    try {
      if (published.isPresent()) {
        ManagementFactory.getPlatformMBeanServer().unregisterMBean(published.get());
      }
    } catch (JMException e) {
      log.info("Some figures were not taken off JMX: " + Text.sentence(e.toString()));
    }
    published = Optional.empty();
  }
}
