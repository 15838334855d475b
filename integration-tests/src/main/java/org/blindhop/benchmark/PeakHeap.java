package org.blindhop.benchmark;

import static java.util.Objects.requireNonNull;

import com.sun.management.GarbageCollectionNotificationInfo;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import javax.management.NotificationEmitter;
import javax.management.openmbean.CompositeData;

/**
 * The most heap in use just after any collection. It is an upper bound: old garbage counts until it
 * is collected.
 */
final class PeakHeap {
  private final AtomicLong peak = new AtomicLong();

  PeakHeap() {
    List<String> heapPools =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .map(MemoryPoolMXBean::getName)
            .toList();
    for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
      ((NotificationEmitter) collector)
          .addNotificationListener(
              (notification, unused) -> {
                var after =
                    GarbageCollectionNotificationInfo.from(
                            (CompositeData) notification.getUserData())
                        .getGcInfo()
                        .getMemoryUsageAfterGc();
                peak.accumulateAndGet(
                    heapPools.stream()
                        .mapToLong(pool -> requireNonNull(after.get(pool)).getUsed())
                        .sum(),
                    Math::max);
              },
              null,
              null);
    }
  }

  long megabytes() {
    return peak.get() >> 20;
  }
}
