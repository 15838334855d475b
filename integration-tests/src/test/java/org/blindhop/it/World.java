package org.blindhop.it;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.benchmark.MemoryIndex;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.Moment;
import org.blindhop.bridge.query.Payment;
import org.blindhop.plugin.data.Role;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;

/**
 * Two banks' data that changes at random, kept twice: in their indexes, and as plain lists for an
 * oracle.
 */
final class World {
  private static final int TIMES = 12;

  /**
   * @param accounts at each bank; {@code devices} are shared nodes
   */
  record Shape(
      int accounts,
      int payments,
      int devices,
      String orientation,
      boolean weighted,
      boolean excludes) {}

  /** One bank's record of a payment. */
  private record Booking(long id, int start, int end, Payment payment) {}

  private record Arc(int from, int to, Payment payment) {}

  final Shape shape;
  final Both<MemoryIndex> indexes;
  private final Random random;
  private final Both<List<Booking>> books = Both.each(bank -> new ArrayList<>());
  private final Both<BitSet> flagged = Both.each(bank -> new BitSet());
  private final Both<BitSet> excluded = Both.each(bank -> new BitSet());

  World(Shape shape, long seed) {
    this.shape = shape;
    this.random = new Random(seed);
    Map<String, Object> config =
        new HashMap<>(
            Map.of(
                "orientation",
                shape.orientation(),
                "timeProperty",
                "at",
                "amountProperty",
                "amount"));
    if (shape.weighted()) {
      config.put("relationshipWeightProperty", "weight");
    }
    if (shape.devices() > 0) {
      config.put("sharedLabels", "Device");
    }
    if (shape.excludes()) {
      config.put("excludeLabels", "Merchant");
      Stream.of(Party.values())
          .forEach(
              bank ->
                  random
                      .ints(shape.accounts() / 8, 0, 2 * shape.accounts())
                      .forEach(excluded.of(bank)::set));
    }
    indexes = Both.each(bank -> new MemoryIndex(bank, config));
    IntStream.range(0, 2 * shape.accounts()).forEach(node -> introduce(node, owner(node)));
    IntStream.range(0, shape.payments()).forEach(i -> pay(true));
    IntStream.range(0, shape.accounts() / 8 + 2).forEach(i -> flag());
    commit();
  }

  Party owner(int account) {
    return account < shape.accounts() ? Party.ASKER : Party.ANSWERER;
  }

  private boolean isDevice(int node) {
    return node >= 2 * shape.accounts();
  }

  static String key(int node) {
    return "n" + node;
  }

  private void introduce(int node, Party bank) {
    if (!indexes.of(bank).has(node)) {
      put(node, bank);
    }
  }

  private void put(int node, Party bank) {
    Role role = isDevice(node) ? Role.SHARED : owner(node) == bank ? Role.OWN : Role.STUB;
    indexes
        .of(bank)
        .put(node, key(node), role, flagged.of(bank).get(node), excluded.of(bank).get(node));
  }

  int account(Party bank) {
    return random.nextInt(shape.accounts()) + (bank == Party.ASKER ? 0 : shape.accounts());
  }

  private Party anyBank() {
    return random.nextBoolean() ? Party.ASKER : Party.ANSWERER;
  }

  /**
   * Unless it must be {@code settled}, one in four payments across the cut is booked at one bank
   * alone.
   */
  private void pay(boolean settled) {
    Party bank = anyBank();
    int own = account(bank);
    int other =
        shape.devices() > 0 && random.nextInt(4) == 0
            ? 2 * shape.accounts() + random.nextInt(shape.devices())
            : account(random.nextInt(4) == 0 ? bank.other() : bank);
    boolean outgoing = random.nextBoolean();
    double weight = shape.weighted() ? random.nextInt(1, 5) / 2.0 : 1;
    for (Party booker :
        isDevice(other) || owner(other) == bank || (!settled && random.nextInt(4) == 0)
            ? List.of(bank)
            : List.of(Party.values())) {
      // The two records of a payment need not agree on its time or amount.
      Payment payment =
          new Payment(weight, new Moment(true, random.nextInt(TIMES), 0), random.nextInt(4));
      introduce(own, booker);
      introduce(other, booker);
      int start = outgoing ? own : other;
      int end = outgoing ? other : own;
      books
          .of(booker)
          .add(new Booking(indexes.of(booker).add(start, end, payment), start, end, payment));
    }
  }

  private void flag() {
    Party bank = anyBank();
    int node = account(bank);
    flagged.of(bank).flip(node);
    put(node, bank);
  }

  private void unbook(Party bank, Predicate<Booking> gone) {
    books.of(bank).stream().filter(gone).forEach(booking -> indexes.of(bank).remove(booking.id()));
    books.of(bank).removeIf(gone);
  }

  /**
   * New payments, deleted ones, changed sets, and an account that is closed and later opened again.
   */
  void change(int count) {
    for (int i = 0; i < count; i++) {
      Party bank = anyBank();
      pay(false);
      if (!books.of(bank).isEmpty()) {
        Booking old = books.of(bank).get(random.nextInt(books.of(bank).size()));
        unbook(bank, old::equals);
        boolean atBoth = random.nextInt(4) > 0 && !isDevice(old.start()) && !isDevice(old.end());
        unbook(
            bank.other(), each -> atBoth && each.start() == old.start() && each.end() == old.end());
      }
    }
    flag();
    commit();
    int closed = account(anyBank());
    Party bank = owner(closed);
    unbook(bank, booking -> booking.start() == closed || booking.end() == closed);
    indexes.of(bank).removeNode(closed);
    commit();
    put(closed, bank);
    commit();
  }

  private void commit() {
    indexes.asker().commit();
    indexes.answerer().commit();
  }

  private boolean crosses(Booking booking) {
    return !isDevice(booking.start())
        && !isDevice(booking.end())
        && owner(booking.start()) != owner(booking.end());
  }

  private List<Integer> pairOf(Booking booking) {
    boolean swapped = shape.orientation().equals("UNDIRECTED") && booking.start() > booking.end();
    return swapped
        ? List.of(booking.end(), booking.start())
        : List.of(booking.start(), booking.end());
  }

  /** For each pair of accounts on the cut, the lightest weight that both banks have. */
  private Map<List<Integer>, Double> agreed() {
    Set<List<Object>> atAnswerer =
        books.answerer().stream()
            .filter(this::crosses)
            .map(each -> List.<Object>of(pairOf(each), each.payment().weight()))
            .collect(Collectors.toSet());
    return books.asker().stream()
        .filter(
            each ->
                crosses(each)
                    && atAnswerer.contains(List.of(pairOf(each), each.payment().weight())))
        .collect(Collectors.toMap(this::pairOf, each -> each.payment().weight(), Math::min));
  }

  /** Whether the banks agree that an account is on the cut. */
  boolean isOnCut(int account) {
    return agreed().keySet().stream().anyMatch(pair -> pair.contains(account));
  }

  /** Excluded by its own bank, or by the other while it is on the cut. */
  BitSet barred() {
    BitSet barred = new BitSet();
    agreed()
        .keySet()
        .forEach(
            pair ->
                pair.stream()
                    .filter(node -> excluded.asker().get(node) || excluded.answerer().get(node))
                    .forEach(barred::set));
    IntStream.range(0, 2 * shape.accounts())
        .filter(node -> excluded.of(owner(node)).get(node))
        .forEach(barred::set);
    return barred;
  }

  private List<Arc> arcs(Filter filter) {
    Map<List<Integer>, Double> agreed = agreed();
    Set<List<Integer>> claimed = new HashSet<>();
    Stream.of(Party.values())
        .forEach(
            bank ->
                books.of(bank).stream()
                    .filter(each -> crosses(each) && owner(each.start()) == bank)
                    .forEach(each -> claimed.add(pairOf(each))));
    BitSet barred = barred();
    List<Arc> arcs = new ArrayList<>();
    for (Party bank : Party.values()) {
      for (Booking each : books.of(bank)) {
        boolean counts =
            !crosses(each)
                || (agreed.containsKey(pairOf(each))
                    && (owner(each.start()) == bank || !claimed.contains(pairOf(each))));
        if (counts
            && passes(each.payment(), filter)
            && !barred.get(each.start())
            && !barred.get(each.end())) {
          double least = crosses(each) ? agreed.get(pairOf(each)) : 0;
          Payment payment =
              new Payment(
                  filter.thins() || !crosses(each)
                      ? Math.max(least, each.payment().weight())
                      : least,
                  each.payment().time(),
                  0);
          if (!shape.orientation().equals("REVERSE")) {
            arcs.add(new Arc(each.start(), each.end(), payment));
          }
          if (!shape.orientation().equals("NATURAL")) {
            arcs.add(new Arc(each.end(), each.start(), payment));
          }
        }
      }
    }
    return arcs;
  }

  private static boolean passes(Payment payment, Filter filter) {
    long time = payment.time().whole();
    return (filter.since() == null || time >= filter.since().whole())
        && (filter.until() == null || time < filter.until().whole())
        && (filter.minAmount() == null || payment.amount() >= filter.minAmount());
  }

  Filter randomFilter(boolean timeOrdered) {
    return new Filter(
        random.nextBoolean() ? new Moment(true, random.nextInt(3), 0) : null,
        random.nextBoolean() ? new Moment(true, TIMES - random.nextInt(3), 0) : null,
        random.nextBoolean() ? 1.0 : null,
        timeOrdered);
  }

  BitSet flaggedAt(Party bank) {
    return flagged.of(bank);
  }

  /**
   * From the nearest of some nodes to all, by Bellman-Ford over pairs of a node and the time of
   * arriving there.
   */
  double[] distances(BitSet sources, Filter filter) {
    double[][] byTime = new double[2 * shape.accounts() + shape.devices()][TIMES + 1];
    Arrays.stream(byTime).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
    sources.stream().forEach(node -> byTime[node][0] = 0);
    List<Arc> arcs = arcs(filter);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Arc arc : arcs) {
        int arrival = filter.timeOrdered() ? (int) arc.payment().time().whole() + 1 : 0;
        for (int before = 0; before < Math.max(1, arrival); before++) {
          double through = byTime[arc.from()][before] + arc.payment().weight();
          changed |= through < byTime[arc.to()][arrival];
          byTime[arc.to()][arrival] = Math.min(byTime[arc.to()][arrival], through);
        }
      }
    }
    return Arrays.stream(byTime)
        .mapToDouble(row -> Arrays.stream(row).min().orElseThrow())
        .toArray();
  }
}
