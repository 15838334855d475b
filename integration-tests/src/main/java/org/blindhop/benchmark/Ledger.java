package org.blindhop.benchmark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.Moment;
import org.blindhop.bridge.query.Payment;
import org.blindhop.plugin.hb.HbIndex;
import org.blindhop.protocols.Party;

/** Accounts, and transfers with an amount and a time in milliseconds. */
record Ledger(SplitGraph graph, List<Payment> payments, Map<String, Integer> numbers) {
  /** Reads accounts.csv.gz (key,bank,...) and transfers.csv.gz (source,target,amount,time). */
  static Ledger read(Path folder) throws IOException {
    List<String[]> accounts = SplitGraph.rows(folder.resolve("accounts.csv.gz"));
    List<String[]> transfers = SplitGraph.rows(folder.resolve("transfers.csv.gz"));
    Map<String, Integer> numbers = new HashMap<>();
    BitSet atAnswerer = new BitSet();
    for (String[] account : accounts) {
      atAnswerer.set(numbers.size(), account[1].equals(SplitGraph.BANKS.answerer()));
      numbers.put(account[0], numbers.size());
    }
    IntFunction<int[]> column =
        i -> transfers.stream().mapToInt(row -> requireNonNull(numbers.get(row[i]))).toArray();
    return new Ledger(
        new SplitGraph(
            String.valueOf(folder.getFileName()),
            accounts.size(),
            node -> accounts.get(node)[0],
            atAnswerer,
            column.apply(0),
            column.apply(1),
            null,
            true),
        transfers.stream()
            .map(row -> new Payment(1, at(Long.parseLong(row[3])), Double.parseDouble(row[2])))
            .toList(),
        numbers);
  }

  static Moment at(long millis) {
    return new Moment(true, millis, 0);
  }

  long millisOf(int transfer) {
    return requireNonNull(payments.get(transfer).time()).whole();
  }

  HbIndex index(Party bank) {
    return graph
        .data(bank, Map.of("timeProperty", "at", "amountProperty", "amount"), payments::get)
        .commit();
  }

  /**
   * The fewest transfers to each account, level by level with the earliest arrival; NaN past the
   * bound.
   */
  double[] hops(int source, Filter filter, int bound) {
    double[] hops = new double[graph.nodes];
    long[] arrivals = new long[graph.nodes];
    Arrays.fill(hops, Double.NaN);
    Arrays.fill(arrivals, Long.MAX_VALUE);
    hops[source] = 0;
    arrivals[source] = Long.MIN_VALUE;
    for (int level = 1; level <= bound; level++) {
      long[] before = arrivals.clone();
      for (int transfer = 0; transfer < payments.size(); transfer++) {
        int payee = graph.targets[transfer];
        if (before[graph.sources[transfer]] < millisOf(transfer)
            && filter.passes(payments.get(transfer))) {
          arrivals[payee] =
              Math.min(arrivals[payee], filter.timeOrdered() ? millisOf(transfer) : Long.MIN_VALUE);
          hops[payee] = Double.isNaN(hops[payee]) ? level : hops[payee];
        }
      }
    }
    return hops;
  }
}
