package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.benchmark.Relay;
import org.blindhop.bridge.peers.Address;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Waits;
import org.blindhop.examples.Installation;
import org.blindhop.examples.Server;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4j.driver.exceptions.ServiceUnavailableException;
import org.neo4j.driver.exceptions.SessionExpiredException;
import org.neo4j.driver.exceptions.TransientException;

/**
 * Default queries beside a writer at each of two real servers, over a link that keeps breaking,
 * while the servers are killed in turn. -Dsoak.queries sets their number.
 */
@Tag("long")
class TrafficSoakIT {
  private static final int QUERIES = Integer.getInteger("soak.queries", 400);
  private static final int KILLS = Math.max(2, QUERIES / 2500);
  private static final int QUERIES_PER_CUT = 200;
  private static final int ACCOUNTS = 600;
  private static final int STILL = 1300;
  private static final int WINDOW = 60;
  private static final int MOST_AHEAD = 8;
  private static final int BOUND = 6;
  private static final String BOOK =
      " AS row MATCH (u:N {key: row[0]}), (v:N {key: row[1]}) CREATE (u)-[:R {number: row[2]}]->(v)";

  private record Transfer(int payer, int payee) {
    /**
     * The first {@link #STILL} are there from the start. Each later one is what one commit books.
     */
    static Transfer number(int number) {
      Random random = new Random(new SplittableRandom(number).nextLong());
      int payer = random.nextInt(2 * ACCOUNTS);
      boolean crosses = random.nextInt(number < STILL ? 4 : 2) == 0;
      return new Transfer(
          payer, random.nextInt(ACCOUNTS) + ((payer / ACCOUNTS) ^ (crosses ? 1 : 0)) * ACCOUNTS);
    }

    boolean isAt(int bank) {
      return payer / ACCOUNTS == bank || payee / ACCOUNTS == bank;
    }

    Set<Integer> pair() {
      return new HashSet<>(List.of(payer, payee));
    }
  }

  /** For each bank, the commits that it has acknowledged, and that it has been sent. */
  private final AtomicIntegerArray done = new AtomicIntegerArray(2);

  private final AtomicIntegerArray sent = new AtomicIntegerArray(2);
  private final AtomicBoolean stopped = new AtomicBoolean();
  private final List<Transfer> still =
      IntStream.range(0, STILL).mapToObj(Transfer::number).toList();
  private final Random random = new Random(1);
  private List<Server> servers;
  private int errors;

  /**
   * A rolling window that changes between any two queries is not worth folding, so a fold needs a
   * lull.
   */
  private volatile boolean lull;

  @Test
  @Timeout(value = 3, unit = TimeUnit.HOURS)
  void everyAnswerIsThatOfAStateWhichTheBanksHad() throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    try (Server a = new Server("bank-a", 20, Installation.bundled(false));
        Server b = new Server("bank-b", 21, Installation.bundled(false))) {
      servers = List.of(a, b);
      start(servers);
      try (Relay relay = new Relay(portOf(b), Duration.ZERO)) {
        trust(a, b, relay.port());
        trust(b, a, portOf(a));
        IntStream.range(0, 2).forEach(this::load);
        List<Future<?>> writers =
            IntStream.range(0, 2)
                .<Future<?>>mapToObj(bank -> threads.submit(() -> write(bank)))
                .toList();
        for (int kill = 0; kill < KILLS; kill++) {
          askMany(QUERIES / KILLS, relay);
          killDuringQueries(
              servers.get(kill / 2 % 2 == kill % 2 ? 1 : 0), kill % 2 == 0, relay, threads);
        }
        askMany(10, relay);
        stopped.set(true);
        for (Future<?> writer : writers) {
          writer.get();
        }
      }
      Map<Object, Long> folds =
          b
              .run(
                  "CALL blindhop.audit({action: 'prepare', direction: 'in', limit: 100000}) YIELD outcome")
              .stream()
              .collect(Collectors.groupingBy(row -> row.get("outcome"), Collectors.counting()));
      System.out.printf(
          "Soak: %d queries, %s commits, %d kills, %d clean errors, preparations and folds %s%n",
          QUERIES, done, KILLS, errors, folds);
      assertThat(errors).isLessThan(QUERIES / QUERIES_PER_CUT + 2 * KILLS + 2);
    } finally {
      stopped.set(true);
      threads.shutdownNow();
    }
  }

  private static void start(List<Server> some) throws IOException, InterruptedException {
    for (Server server : some) {
      server.start();
    }
    for (Server server : some) {
      server.awaitStarted();
    }
  }

  private static int portOf(Server server) {
    return Address.parse((String) server.run("CALL blindhop.identity()").get(0).get("address"))
        .orElseThrow()
        .port();
  }

  private static void trust(Server server, Server peer, int port) throws IOException {
    Files.writeString(
        server.home().resolve("conf").resolve(PeersFile.NAME),
        "{\"%s\": {\"address\": \"127.0.0.1:%d\", \"fingerprint\": \"%s\", %s}}"
            .formatted(
                peer.name(),
                port,
                peer.run("CALL blindhop.identity()").get(0).get("fingerprint"),
                Banks.RULES));
  }

  private static List<List<Integer>> rowsAt(int bank, IntStream numbers) {
    return numbers
        .filter(number -> Transfer.number(number).isAt(bank))
        .mapToObj(
            number ->
                List.of(Transfer.number(number).payer(), Transfer.number(number).payee(), number))
        .toList();
  }

  private void load(int bank) {
    Server server = servers.get(bank);
    server.run("CREATE INDEX FOR (n:N) ON (n.key)");
    server.run("CALL db.awaitIndexes()");
    server.run(
        "UNWIND range(0, $last) AS key CREATE (:N {key: key, bank: CASE WHEN 2 * key < $last THEN 'bank-a' ELSE 'bank-b' END})",
        Map.of("last", 2 * ACCOUNTS - 1));
    server.run("CREATE (:Clock {commits: 0})");
    server.run("UNWIND $rows" + BOOK, Map.of("rows", rowsAt(bank, IntStream.range(0, STILL))));
    server.run(
        "CALL blindhop.index.build('g', {nodeLabels: 'N', keyProperty: 'key', ownerProperty: 'bank', peer: $peer})",
        Map.of("peer", servers.get(1 - bank).name()));
  }

  /**
   * Each commit books one transfer and deletes an old one. The clock keeps one that is sent again
   * from counting twice.
   */
  private void write(int bank) {
    while (!Waits.until(Duration.ofMillis(lull ? 2000 : 50), Cancellation.NEVER, stopped::get)) {
      int commit = done.get(bank);
      if (commit < done.get(1 - bank) + MOST_AHEAD) {
        sent.set(bank, commit + 1);
        try {
          servers
              .get(bank)
              .run(
                  "MATCH (c:Clock {commits: $commit}) SET c.commits = $commit + 1 WITH c"
                      + " CALL (c) { UNWIND $old AS row MATCH (:N {key: row[0]})-[r:R {number: row[2]}]->() DELETE r } UNWIND $rows"
                      + BOOK,
                  Map.of(
                      "commit", commit,
                      "old",
                          rowsAt(
                              bank,
                              IntStream.of(STILL + commit - WINDOW)
                                  .filter(number -> number >= STILL)),
                      "rows", rowsAt(bank, IntStream.of(STILL + commit))));
          done.set(bank, commit + 1);
        } catch (ServiceUnavailableException | SessionExpiredException | TransientException down) {
          // It is sent again until the server is back.
        }
      }
    }
  }

  private void askMany(int count, Relay relay) {
    for (int query = 0; query < count; query++) {
      if (query % QUERIES_PER_CUT == QUERIES_PER_CUT / 4) {
        relay.inject(Relay.Fault.CUT, random.nextInt(300));
      }
      askOnce();
    }
  }

  /** With one caller and a sound link, only a fold opens a connection. */
  private void killDuringQueries(
      Server victim, boolean inAFold, Relay relay, ExecutorService threads) throws Exception {
    relay.heal();
    lull = inAFold;
    askOnce();
    long connections = relay.connections();
    long pause = random.nextInt(20, 120);
    Future<Boolean> killed =
        threads.submit(
            () -> {
              boolean due =
                  !inAFold
                      || Waits.until(
                          Duration.ofMinutes(3),
                          Cancellation.NEVER,
                          () -> relay.connections() > connections);
              Thread.sleep(pause);
              victim.kill();
              return due;
            });
    while (!killed.isDone() && askOnce()) {
      // Queries go on until one finds the server dead.
    }
    assertThat(killed.get()).as("a fold began").isTrue();
    lull = false;
    start(List.of(victim));
  }

  /** Returns false after an error that names its cause. */
  private boolean askOnce() {
    int source = random.nextInt(ACCOUNTS);
    int target = ACCOUNTS + random.nextInt(ACCOUNTS);
    int[] least = {done.get(0), done.get(1)};
    Object distance;
    try {
      distance =
          servers
              .get(0)
              .run(
                  "CALL blindhop.distance('g', $source, {remote: $target}, {maxDistance: $bound}) YIELD distance",
                  Map.of("source", source, "target", target, "bound", BOUND))
              .get(0)
              .get("distance");
    } catch (Neo4jException e) {
      assertThat(
              e instanceof ServiceUnavailableException
                  || (e.getMessage().contains("The peer 'bank-b'")
                      && !e.getMessage().contains("disagree")))
          .as("%s", e)
          .isTrue();
      errors++;
      return false;
    }
    int[] most = {sent.get(0), sent.get(1)};
    assertThat(
            IntStream.rangeClosed(least[0], most[0])
                .anyMatch(
                    atA ->
                        IntStream.rangeClosed(least[1], most[1])
                            .anyMatch(
                                atB -> Objects.equals(distance, hops(source, target, atA, atB)))))
        .as(
            "%s from %d to %d, between the commits %s and %s",
            distance, source, target, Arrays.toString(least), Arrays.toString(most))
        .isTrue();
    return true;
  }

  private Stream<Transfer> heldBy(int bank, int commits) {
    return Stream.concat(
            still.stream(),
            IntStream.range(Math.max(0, commits - WINDOW), commits)
                .mapToObj(commit -> Transfer.number(STILL + commit)))
        .filter(transfer -> transfer.isAt(bank));
  }

  /** Null past the bound. A pair on the cut counts if both banks have it. */
  private Double hops(int source, int target, int atA, int atB) {
    Set<Set<Integer>> pairsAtB = heldBy(1, atB).map(Transfer::pair).collect(Collectors.toSet());
    List<Transfer> usable =
        Stream.concat(
                heldBy(0, atA).filter(each -> !each.isAt(1) || pairsAtB.contains(each.pair())),
                heldBy(1, atB).filter(each -> !each.isAt(0)))
            .toList();
    BitSet reached = new BitSet();
    reached.set(source);
    for (int hops = 1; hops <= BOUND; hops++) {
      BitSet before = (BitSet) reached.clone();
      for (Transfer transfer : usable) {
        if (before.get(transfer.payer()) || before.get(transfer.payee())) {
          reached.set(transfer.payer());
          reached.set(transfer.payee());
        }
      }
      if (reached.get(target)) {
        return (double) hops;
      }
    }
    return null;
  }
}
