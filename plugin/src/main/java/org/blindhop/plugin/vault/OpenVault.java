package org.blindhop.plugin.vault;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.run.VaultAsker;
import org.blindhop.bridge.support.OperatorLog;
import org.blindhop.bridge.support.PeerException;
import org.blindhop.bridge.support.Progress;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.vault.KeyFiles;
import org.blindhop.bridge.vault.OwnedVault;
import org.blindhop.bridge.vault.SeenVault;
import org.blindhop.plugin.data.Keys;
import org.blindhop.plugin.data.Orientation;
import org.blindhop.plugin.data.Weights;
import org.blindhop.protocols.vault.Update;
import org.blindhop.protocols.vault.VaultFormat;
import org.blindhop.protocols.vault.VaultKeys;
import org.jspecify.annotations.Nullable;

/** One of our vaults, ready for queries and updates in users' terms. */
public final class OpenVault {
  /** The finest unit that a vault takes, since a later update may need it. */
  static final int DECIMALS = FixedPoint.DEFAULT_DECIMALS;

  /** With no path the distance is null and there are no keys. */
  public record Route(@Nullable Double distance, List<String> keys, boolean fromHistory) {}

  /** An update is not {@code applied} if an earlier call with the same id was. */
  public record Changed(boolean applied, long nodeCount, long relationshipCount) {}

  private final OwnedVault vault;
  private final VaultKeys keys;
  private final Supplier<VaultAsker> asker;
  private final UpdateCount count;
  private final ListQueries listQueries;
  private final Turns turns = new Turns();

  OpenVault(
      OwnedVault vault, Supplier<VaultAsker> asker, KeyFiles<SeenVault> counts, OperatorLog log) {
    this.vault = vault;
    this.keys = VaultKeys.decode(vault.keys());
    this.asker = asker;
    this.count = new UpdateCount(vault, keys, counts, log);
    this.listQueries = new ListQueries(keys, vault.undirected());
  }

  public OwnedVault definition() {
    return vault;
  }

  public Custody custody() {
    return new Custody(vault, keys, asker, count, turns);
  }

  /** Throws unless the host has a copy that these keys open. */
  void askHost(Caller caller) {
    long seen = count.seen();
    asker.get().change(caller, vault, host -> count.check(seen, host));
  }

  public Route shortestPath(
      Caller caller, @Nullable Object source, @Nullable Object target, Progress progress) {
    String from = key(source);
    String to = key(target);
    long seen = count.seen();
    VaultAsker.Route route =
        keys.format() == VaultFormat.PAILLIER
            ? asker
                .get()
                .search(caller, vault, keys, copy -> count.check(seen, copy), from, to, progress)
            : asker
                .get()
                .browse(
                    caller,
                    vault,
                    host -> listQueries.answer(host, count.check(seen, host), from, to, progress));
    if (!route.hasSource() || !route.hasTarget()) {
      throw new IllegalArgumentException(
          "The vault %s has no node with the key %s. Adding a relationship adds its nodes."
              .formatted(
                  Text.quote(vault.name()), Text.quote(route.hasSource() ? target : source)));
    }
    return new Route(
        route.keys().isEmpty() ? null : FixedPoint.value(route.length(), DECIMALS),
        route.keys(),
        route.fromHistory());
  }

  public Changed add(
      Caller caller,
      @Nullable Object source,
      @Nullable Object target,
      @Nullable Object weight,
      Optional<String> id) {
    long units = FixedPoint.units(FixedPoint.round(Weights.passed(weight)), DECIMALS);
    List<List<String>> arcs = arcs(source, target);
    return change(
        caller, id, update -> arcs.forEach(arc -> update.addArc(arc.get(0), arc.get(1), units)));
  }

  public Changed remove(
      Caller caller, @Nullable Object source, @Nullable Object target, Optional<String> id) {
    List<List<String>> arcs = arcs(source, target);
    return change(
        caller,
        id,
        update -> {
          for (List<String> arc : arcs) {
            if (!update.removeArc(arc.get(0), arc.get(1))) {
              throw new IllegalArgumentException(
                  "The vault %s has no relationship from %s to %s. Check both keys%s."
                      .formatted(
                          Text.quote(vault.name()),
                          Text.quote(source),
                          Text.quote(target),
                          vault.undirected() ? "" : " and their order"));
            }
          }
        });
  }

  /**
   * A link that breaks leaves the outcome unknown, so the update is tried once more under its id.
   */
  private Changed change(Caller caller, Optional<String> givenId, Consumer<Update> edit) {
    String id = givenId.orElseGet(() -> UUID.randomUUID().toString());
    AtomicBoolean sent = new AtomicBoolean();
    Supplier<Update> attempt =
        () -> {
          long seen = count.seen();
          AtomicBoolean written = new AtomicBoolean();
          Update done =
              asker
                  .get()
                  .change(
                      caller,
                      vault,
                      host -> {
                        count.check(seen, host);
                        Update update = new Update(keys, host);
                        if (update.claim(id, givenId.isPresent())) {
                          edit.accept(update);
                          host.write(update.writes());
                          written.set(true);
                          sent.set(true);
                        }
                        return update;
                      });
          if (written.get()) {
            count.note(done.revision());
          }
          return done;
        };
    Update update = turns.take(caller.cancellation(), () -> withOneRetry(attempt, sent));
    return new Changed(
        sent.get(), update.nodeCount(), update.arcCount() / (vault.undirected() ? 2 : 1));
  }

  private static Update withOneRetry(Supplier<Update> attempt, AtomicBoolean sent) {
    try {
      return attempt.get();
    } catch (PeerException first) {
      if (!sent.get()
          || first.kind() == PeerException.Kind.REFUSED
          || first.kind() == PeerException.Kind.DECLINED) {
        throw first;
      }
      try {
        return attempt.get();
      } catch (PeerException second) {
        throw new PeerException(
            second.kind(),
            second.getMessage() + " The update may have been applied. Repeating it does no harm.");
      }
    }
  }

  /** The arcs that a stored relationship from source to target would give. */
  private List<List<String>> arcs(@Nullable Object source, @Nullable Object target) {
    List<String> natural = List.of(key(source), key(target));
    List<String> reverse = List.of(key(target), key(source));
    return switch (Orientation.valueOf(vault.orientation())) {
      case NATURAL -> List.of(natural);
      case REVERSE -> List.of(reverse);
      case UNDIRECTED -> List.of(natural, reverse);
    };
  }

  private String key(@Nullable Object given) {
    return Keys.passed(given, vault.normalizeKeys());
  }
}
