package org.blindhop.protocols.oblivious;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.engine.Stocks;

/** A linear map that one party knows, with its masks. Any number of them can share a round. */
public final class OwnedMap {
  /** Where an owner's maps keep their masks. Only the owner is asked for a map's secret. */
  public record Maker(Party owner, Session session, Stocks stocks, Lifetime lifetime) {
    public OwnedMap routing(Network network, Supplier<Route> secret) {
      Permutation none = new Permutation(0);
      Route route = session.self() == owner ? secret.get() : none.route(new int[0]);
      Both<Network> networks = Both.each(party -> party == owner ? network : none);
      return new OwnedMap(
          owner,
          network.outputs(),
          route::apply,
          stocks.add(MaskMakers.forNetworks(session, networks, route, lifetime)));
    }
  }

  /** A map, and the shared vector that it is for. */
  public record Use(OwnedMap map, Planes input) {}

  private final Party owner;
  private final int outputs;
  private final UnaryOperator<Bits> function;
  private final MaskStock masks;

  private OwnedMap(Party owner, int outputs, UnaryOperator<Bits> function, MaskStock masks) {
    this.owner = owner;
    this.outputs = outputs;
    this.function = function;
    this.masks = masks;
  }

  public Use on(Planes input) {
    return new Use(this, input);
  }

  /** Has the masks provide for a run that uses so many planes. */
  public void expect(int planes) {
    masks.expect(planes);
  }

  /** The results in order, after one round. All inputs must have one width. */
  public static List<Planes> apply(Session session, List<Use> uses) {
    if (uses.isEmpty()) {
      return List.of();
    }
    int width = uses.get(0).input().width();
    MaskStock.Masks masks =
        MaskStock.Masks.concat(uses.stream().map(use -> use.map().masks.take(width)).toList());
    Both<List<Use>> byOwner =
        Both.each(party -> uses.stream().filter(use -> use.map().owner == party).toList());
    Both<Planes> inputs =
        byOwner.map(
            own ->
                own.isEmpty()
                    ? Planes.zeros(width, 0)
                    : Planes.concat(own.stream().map(Use::input).toList()));
    Both<Planes> joined =
        MaskedRound.apply(
            session, inputs, masks, plane -> inTheClear(byOwner.of(session.self()), plane));
    Map<Party, Integer> taken = new EnumMap<>(Party.class);
    List<Planes> results = new ArrayList<>();
    for (Use use : uses) {
      int end = taken.merge(use.map().owner, use.map().outputs, Integer::sum);
      results.add(joined.of(use.map().owner).slice(end - use.map().outputs, end));
    }
    return results;
  }

  private static Bits inTheClear(List<Use> uses, Bits inputs) {
    Bits[] parts = new Bits[uses.size()];
    for (int i = 0, from = 0; i < parts.length; i++) {
      int to = from + uses.get(i).input().length();
      parts[i] = uses.get(i).map().function.apply(inputs.slice(from, to));
      from = to;
    }
    return Bits.concat(parts);
  }
}
