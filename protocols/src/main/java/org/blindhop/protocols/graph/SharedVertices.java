package org.blindhop.protocols.graph;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.engine.Stocks;
import org.blindhop.protocols.matching.Places;
import org.blindhop.protocols.oblivious.Lifetime;
import org.blindhop.protocols.oblivious.OwnedMap;
import org.blindhop.protocols.oblivious.Placement;
import org.blindhop.protocols.oblivious.Selection;

/**
 * A run of each party's boundary vertices, of which some are one and the same. Each has a secret
 * place, and a matched pair has the same one, so they meet by one private network for each party.
 */
public final class SharedVertices {
  private final Session session;
  private final Both<Integer> firsts;
  private final Both<Integer> counts;
  private final Stocks stocks = new Stocks();
  private final Both<OwnedMap> toPlaces;
  private final Both<OwnedMap> fromPlaces;

  /** {@code firsts} says where each party's run starts among its own vertices. */
  public SharedVertices(Session session, Both<Integer> firsts, Places places, Lifetime lifetime) {
    this.session = session;
    this.firsts = firsts;
    this.counts = places.counts();
    Both<OwnedMap.Maker> makers =
        Both.each(party -> new OwnedMap.Maker(party, session, stocks, lifetime));
    this.toPlaces =
        makers.map(
            maker -> {
              Placement network = new Placement(counts.of(maker.owner()), places.size());
              return maker.routing(network, () -> network.route(places.ours()));
            });
    this.fromPlaces =
        makers.map(
            maker -> {
              Selection network = new Selection(places.size(), counts.of(maker.owner()));
              return maker.routing(network, () -> network.route(places.ours()));
            });
  }

  public Stocks stocks() {
    return stocks;
  }

  /** Has the masks provide for a run that uses so many planes. */
  public void expect(int planes) {
    Stream.of(toPlaces, fromPlaces)
        .forEach(
            maps -> Stream.of(maps.asker(), maps.answerer()).forEach(map -> map.expect(planes)));
  }

  /**
   * Gives both vertices of each pair what {@code combine} makes of their values. A vertex without a
   * partner is combined with zero.
   */
  public Both<Planes> merge(Both<Planes> byVertex, BinaryOperator<Planes> combine) {
    List<Planes> placed =
        forBoth(
            toPlaces,
            party ->
                byVertex.of(party).slice(firsts.of(party), firsts.of(party) + counts.of(party)));
    Planes merged = combine.apply(placed.get(0), placed.get(1));
    List<Planes> back = forBoth(fromPlaces, party -> merged);
    Both<Planes> runs = new Both<>(back.get(0), back.get(1));
    return Both.each(
        party -> {
          Planes all = byVertex.of(party);
          int first = firsts.of(party);
          return Planes.concat(
              List.of(
                  all.slice(0, first),
                  runs.of(party),
                  all.slice(first + counts.of(party), all.length())));
        });
  }

  private List<Planes> forBoth(Both<OwnedMap> maps, Function<Party, Planes> input) {
    return OwnedMap.apply(
        session,
        Stream.of(Party.values()).map(party -> maps.of(party).on(input.apply(party))).toList());
  }
}
