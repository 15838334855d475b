package org.blindhop.bridge.vaultrequests;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.blindhop.bridge.support.Progress;
import org.blindhop.bridge.wire.VaultMessage;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.vault.Entries;
import org.blindhop.protocols.vault.NodeHandle;
import org.blindhop.protocols.vault.Places;
import org.blindhop.protocols.vault.VaultException;

/** An owner's view of one version of its vault at the host, for the length of a request. */
public final class HostVisit implements Entries {
  private static final int PLACES_PER_FETCH = 1 << 14;

  private final Wire wire;
  private final Map<String, byte[]> state;
  private Map<String, byte[]> writes = Map.of();

  private HostVisit(Wire wire, VaultMessage firstReply) {
    this.wire = wire;
    this.state = firstReply instanceof VaultMessage.Page page ? page.entries() : read(Places.STATE);
  }

  /**
   * Works, and ends the request. If the owner finds fault with its input or with the vault, the
   * request still ends in good order, with no writes, so that the connection can be used again.
   * What is returned then throws.
   */
  public static <T> Supplier<T> run(
      Wire wire, VaultMessage firstReply, Function<HostVisit, T> work) {
    HostVisit visit = new HostVisit(wire, firstReply);
    Supplier<T> result;
    try {
      T value = work.apply(visit);
      result = () -> value;
    } catch (IllegalArgumentException | VaultException e) {
      visit.writes = Map.of();
      result =
          () -> {
            throw e;
          };
    }
    wire.tell(new VaultMessage.Page(visit.writes));
    wire.expect(VaultMessage.Agreed.class);
    return result;
  }

  /** They are sent when the work is done. */
  public void write(Map<String, byte[]> changes) {
    writes = changes;
  }

  @Override
  public Optional<byte[]> find(String place) {
    return Optional.ofNullable((place.equals(Places.STATE) ? state : read(place)).get(place));
  }

  private Map<String, byte[]> read(String place) {
    wire.tell(new VaultMessage.Read(place));
    return wire.expect(VaultMessage.Page.class).entries();
  }

  @Override
  public Entries batch(List<String> places) {
    Map<String, byte[]> found = new HashMap<>();
    for (int from = 0; from < places.size(); from += PLACES_PER_FETCH) {
      wire.tell(
          new VaultMessage.Fetch(
              places.subList(from, Math.min(places.size(), from + PLACES_PER_FETCH))));
      wire.collectPages(found::putAll);
    }
    return Entries.of(found);
  }

  /** Has the host search with the proxy, and returns the steps of the path. */
  public List<byte[]> search(NodeHandle source, NodeHandle target, Progress progress) {
    wire.tell(new VaultMessage.Find(source, target));
    awaitEnd(wire, VaultMessage.Agreed.class, progress);
    List<byte[]> steps = new ArrayList<>();
    wire.collectPages(page -> steps.addAll(page.values()));
    return steps;
  }

  /** Follows the reports of a host that is searching. */
  public static <M extends VaultMessage> M awaitEnd(Wire wire, Class<M> end, Progress progress) {
    long tried = 0;
    VaultMessage reply = wire.expect(VaultMessage.class);
    for (; reply instanceof VaultMessage.Working working; reply = wire.expect(VaultMessage.class)) {
      progress.advance(working.tried() - tried);
      tried = working.tried();
    }
    if (!end.isInstance(reply)) {
      throw new AbortException("It did not end the search as it should.");
    }
    return end.cast(reply);
  }
}
