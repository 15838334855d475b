package org.blindhop.plugin.catalog;

/** The database's transactions, which live in the same heap as the indexes. */
public interface TransactionHeap {
  /** What is left for Blindhop's claims once transactions have what they use or are guaranteed. */
  long spareBytes();

  /** Keeps transactions from being promised what Blindhop has claimed, in all. */
  void yieldTo(long claimedBytes);
}
