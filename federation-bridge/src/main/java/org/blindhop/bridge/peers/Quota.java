package org.blindhop.bridge.peers;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Counts each peer's answers over the last hour. */
public final class Quota {
  public static final Duration WINDOW = Duration.ofHours(1);

  private record Charge(Instant time, long answers) {}

  private static final class Account {
    final Deque<Charge> charges = new ArrayDeque<>();
    long total;
  }

  private final Map<String, Account> accounts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** The rule that so many more answers would break. */
  public synchronized Optional<String> check(Peer peer, long answers, Instant now) {
    long left = remaining(peer, now);
    return answers <= left
        ? Optional.empty()
        : Optional.of(
            "'queriesPerHour' is %d and %d are left, but the query asks for %d"
                .formatted(peer.policy().queriesPerHour(), left, answers));
  }

  /** Charges the answers if they fit, and otherwise returns the rule that they would break. */
  public synchronized Optional<String> tryCharge(Peer peer, long answers, Instant now) {
    Optional<String> broken = check(peer, answers, now);
    if (broken.isEmpty()) {
      charge(peer.name(), answers, now);
    }
    return broken;
  }

  /** Charges must come oldest first. */
  public synchronized void charge(String peer, long answers, Instant time) {
    Account account = account(peer);
    account.charges.add(new Charge(time, answers));
    account.total += answers;
  }

  public synchronized long remaining(Peer peer, Instant now) {
    Account account = account(peer.name());
    while (!account.charges.isEmpty()
        && !account.charges.getFirst().time().plus(WINDOW).isAfter(now)) {
      account.total -= account.charges.removeFirst().answers();
    }
    return Math.max(0, peer.policy().queriesPerHour() - account.total);
  }

  private Account account(String peer) {
    return accounts.computeIfAbsent(peer, name -> new Account());
  }
}
