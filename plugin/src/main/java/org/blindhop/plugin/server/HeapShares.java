package org.blindhop.plugin.server;

import static org.neo4j.configuration.GraphDatabaseSettings.memory_transaction_global_max_size;

import java.util.Objects;
import org.blindhop.bridge.support.OperatorLog;
import org.blindhop.plugin.catalog.TransactionHeap;
import org.neo4j.configuration.Config;
import org.neo4j.memory.MemoryGroup;
import org.neo4j.memory.MemoryPool;
import org.neo4j.memory.MemoryPools;

/**
 * Divides one heap among indexes, pools and Neo4j's transactions. A limit that the operator has set
 * stands, and those left at their defaults give way. Fixed shares would not do: Neo4j's default of
 * 70% leaves too little for a large index, even while no transaction runs.
 */
final class HeapShares implements TransactionHeap {
  private static final long HEAP_BYTES = Runtime.getRuntime().maxMemory();
  private static final long UNTRACKED_BYTES = HEAP_BYTES / 16;
  private static final long LEAST_TRANSACTION_BYTES = HEAP_BYTES / 16;

  private final Config config;
  private final MemoryPool transactions;
  private final OperatorLog log;

  /** For indexes and transactions together. */
  private final long sharedBytes;

  private boolean saidLowered;
  private boolean saidOverpromised;

  /** Without peers no pool is ever filled. */
  HeapShares(Config config, MemoryPools pools, boolean hasPeers, OperatorLog log) {
    this.config = config;
    this.log = log;
    this.transactions =
        pools.getPools().stream()
            .filter(pool -> pool.group() == MemoryGroup.TRANSACTION)
            .findFirst()
            .orElseThrow();
    this.sharedBytes = HEAP_BYTES - UNTRACKED_BYTES - (hasPeers ? poolBytes(config) : 0);
  }

  static long poolBytes(Config config) {
    return Objects.requireNonNullElse(config.get(BlindhopSettings.POOL_MEMORY), HEAP_BYTES / 8);
  }

  static long indexBytes(Config config) {
    return Objects.requireNonNullElse(
        config.get(BlindhopSettings.INDEX_MEMORY), HEAP_BYTES / 4 * 3);
  }

  @Override
  public long spareBytes() {
    return config.get(BlindhopSettings.INDEX_MEMORY) == null
        ? sharedBytes - Math.max(guaranteedBytes(), transactions.usedHeap())
        : Long.MAX_VALUE;
  }

  private long guaranteedBytes() {
    long limit = config.get(memory_transaction_global_max_size);
    // Zero means no limit, which guarantees nothing.
    return isOperatorsLimit() && limit > 0 ? limit : LEAST_TRANSACTION_BYTES;
  }

  private boolean isOperatorsLimit() {
    return config.isExplicitlySet(memory_transaction_global_max_size);
  }

  @Override
  public synchronized void yieldTo(long claimedBytes) {
    long configured = config.get(memory_transaction_global_max_size);
    long left = sharedBytes - claimedBytes;
    long limit =
        isOperatorsLimit()
            ? configured
            : Math.min(configured, Math.max(LEAST_TRANSACTION_BYTES, left));
    transactions.setSize(limit);
    if (limit < configured && !saidLowered) {
      saidLowered = true;
      log.info(
          ("Transactions may now take %d MB, not %d, and their limit follows what indexes and pools"
                  + " leave of the heap. Set dbms.memory.transaction.total.max to fix it.")
              .formatted(limit >> 20, configured >> 20));
    }
    if (limit > left && claimedBytes > 0 && !saidOverpromised) {
      saidOverpromised = true;
      log.warn(
          ("Transactions may take %d MB, but indexes and pools leave them %d MB, so the heap can run"
                  + " out. Raise server.memory.heap.max_size, drop an index, or lower"
                  + " dbms.memory.transaction.total.max or server.blindhop.pool_memory.")
              .formatted(limit >> 20, Math.max(0, left) >> 20));
    }
  }
}
