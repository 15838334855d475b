package org.blindhop.bridge.distance;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.blindhop.bridge.connection.Conversation;
import org.blindhop.bridge.connection.Pool;
import org.blindhop.bridge.query.Cut;
import org.blindhop.bridge.query.CutDifference;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.query.IndexTraits;
import org.blindhop.bridge.query.LocalEnd;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.bridge.support.PeerException;
import org.blindhop.bridge.wire.IndexFacts;
import org.blindhop.bridge.wire.Message;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.engine.Stocks;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.PrivateGraph;
import org.blindhop.protocols.graph.Query;
import org.blindhop.protocols.graph.QueryShape;
import org.blindhop.protocols.graph.SealedResult;
import org.blindhop.protocols.graph.Terminal;
import org.blindhop.protocols.graph.Width;
import org.blindhop.protocols.hops.ClearSearch;
import org.blindhop.protocols.hops.HopSearch;

/** A joint graph that both ends of a connection hold under one id, with its unused correlations. */
final class AgreedGraph implements Pool {
  private final UUID id;
  private final SharedIndex index;
  private final IndexFacts theirs;
  private final boolean reversed;
  private final DistanceProtocol protocol;
  private final JointGraph graph;
  private final int[] placesInCut;
  private final int unmatched;

  static Optional<AgreedGraph> heldBy(
      Conversation conversation,
      SharedIndex index,
      DistanceProtocol protocol,
      boolean reversesArcs) {
    return conversation
        .pools(AgreedGraph.class)
        .filter(graph -> graph.serves(index, protocol, reversesArcs))
        .findFirst();
  }

  /**
   * The asker's side, once the answerer has said whether it still holds its half of {@code held}.
   */
  static AgreedGraph accepted(
      Conversation conversation,
      UUID id,
      Optional<AgreedGraph> held,
      SharedIndex index,
      Message.Accept accept,
      RunPlan plan) {
    return !accept.resumed()
        ? agree(conversation, id, index, accept.facts(), plan)
        : held.filter(old -> old.theirs.equals(accept.facts()))
            .orElseThrow(
                () ->
                    conversation
                        .wire()
                        .failure(
                            PeerException.Kind.FAILED, "resumed a graph that we do not hold."));
  }

  /**
   * The answerer's side. {@code acceptance} makes its reply, given whether it still holds the
   * graph.
   */
  static AgreedGraph accept(
      Conversation conversation,
      UUID id,
      SharedIndex index,
      IndexFacts theirs,
      RunPlan plan,
      Function<Boolean, Message.Accept> acceptance) {
    Optional<AgreedGraph> held =
        heldBy(conversation, index, plan.protocol(), plan.reversesArcs())
            .filter(old -> old.id.equals(id) && old.theirs.equals(theirs));
    conversation.wire().tell(acceptance.apply(held.isPresent()));
    return held.orElseGet(() -> agree(conversation, id, index, theirs, plan));
  }

  /**
   * Both parties run this at once. It replaces what was held for the same index. If their cuts
   * differ, they show them to each other.
   */
  private static AgreedGraph agree(
      Conversation conversation, UUID id, SharedIndex index, IndexFacts theirs, RunPlan plan) {
    heldBy(conversation, index, plan.protocol(), plan.reversesArcs())
        .ifPresent(conversation::forget);
    AgreedGraph graph =
        new AgreedGraph(id, conversation.wire(), conversation.session(), index, theirs, plan);
    conversation.keep(graph);
    return graph;
  }

  private AgreedGraph(
      UUID id, Wire wire, Session session, SharedIndex index, IndexFacts theirs, RunPlan plan) {
    this.id = id;
    this.index = index;
    this.theirs = theirs;
    this.reversed = plan.reversesArcs();
    this.protocol = plan.protocol();
    Cut ourCut = index.cut();
    boolean same = IndexFacts.ofCut(index).hasSameCutAs(theirs);
    Cut theirCut = same ? ourCut : swapCuts(wire, session.self(), ourCut, theirs);
    IndexTraits traits = index.traits();
    unmatched =
        same ? 0 : CutDifference.between(ourCut, theirCut, traits.directed(), wire.peer()).size();

    PrivateGraph ours = protocol.partOf(index.boundaryGraph());
    VertexLayout layout =
        new VertexLayout(
            session.self(),
            ourCut,
            theirCut,
            index.publicPart(),
            Both.seenBy(session.self(), ours.shape(), theirs.shape()));
    Arcs cut = layout.publicArcs(plan.decimals());
    JointGraph.Units units =
        new JointGraph.Units(
            !traits.weighted(), FixedPoint.unitsPerOne(plan.decimals() - traits.decimals()));
    graph =
        new JointGraph(
            session,
            reversed ? ours.reversed() : ours,
            theirs.shape(),
            reversed ? cut.reversed() : cut,
            units);
    placesInCut = layout.placesInOurCut(graph.vertices());
  }

  private static Cut swapCuts(Wire wire, Party self, Cut ours, IndexFacts theirs) {
    if (self == Party.ASKER) {
      wire.sendCut(ours);
      return wire.receiveCut(theirs);
    }
    Cut received = wire.receiveCut(theirs);
    wire.sendCut(ours);
    return received;
  }

  /**
   * Both parties run this at once.
   *
   * @param direct the asker's, by the caller's pair numbers
   * @param inTheClear each end's owner first searches its own arcs and the cut
   */
  SealedResult compute(
      RunPlan plan,
      List<End> sources,
      List<End> targets,
      IntToLongFunction direct,
      boolean inTheClear) {
    QueryShape shape = plan.shape();
    Function<Boolean, Optional<ClearSearch>> clear =
        backwards ->
            inTheClear && HopSearch.suits(graph)
                ? Optional.of(ClearSearch.of(graph, backwards))
                : Optional.empty();
    List<Terminal> from =
        terminals(shape.width(), sources, LocalEnd::distancesToCut, clear.apply(plan.backwards()));
    List<Terminal> to =
        terminals(
            shape.width(), targets, LocalEnd::distancesFromCut, clear.apply(!plan.backwards()));
    boolean hasLocalPair =
        Stream.of(sources, targets)
            .allMatch(ends -> ends.stream().anyMatch(end -> !end.name().isRemote()));
    Optional<Terminal> within =
        hasLocalPair ? Optional.of(directTerminal(plan, direct)) : Optional.empty();
    Query query =
        plan.backwards() ? new Query(shape, to, from, within) : new Query(shape, from, to, within);
    return SealedResult.compute(plan.protocol(), graph, query);
  }

  /** Both parties run this at once. The next refills then make the masks of the usual query. */
  void expectUsualQuery() {
    if (HopSearch.suits(graph)) {
      HopSearch.expectUsualQuery(graph);
    }
  }

  private interface EndSearch {
    long[] of(LocalEnd end, long bound, UnaryOperator<long[]> onward);
  }

  private List<Terminal> terminals(
      Width width, List<End> ends, EndSearch search, Optional<ClearSearch> clear) {
    Terminal unknown = Terminal.theirs(width, graph.vertices());
    long bound = clear.isPresent() ? width.largest() : Distances.UNREACHABLE;
    UnaryOperator<long[]> onward =
        byPlace -> {
          long[] found = byVertex(byPlace);
          return clear.map(known -> known.carryOn(found, (int) bound)).orElse(found);
        };
    return ends.stream()
        .map(
            end ->
                end.local()
                    .map(local -> search.of(local, bound, onward))
                    .map(found -> Terminal.ours(width, found.length, vertex -> found[vertex]))
                    .orElse(unknown))
        .map(terminal -> clear.isPresent() ? terminal.coveringCut() : terminal)
        .toList();
  }

  private long[] byVertex(long[] byPlaceInCut) {
    long factor = graph.units().ourFactor();
    return Arrays.stream(placesInCut)
        .mapToLong(
            place ->
                place < 0 ? Distances.UNREACHABLE : Distances.scale(byPlaceInCut[place], factor))
        .toArray();
  }

  private Terminal directTerminal(RunPlan plan, IntToLongFunction direct) {
    QueryShape shape = plan.shape();
    if (graph.session().self() != Party.ASKER) {
      return Terminal.theirs(shape.width(), shape.pairs());
    }
    long[] inRunOrder = new long[shape.pairs()];
    for (int pair = 0; pair < inRunOrder.length; pair++) {
      inRunOrder[plan.runPair(pair)] =
          Distances.scale(direct.applyAsLong(pair), graph.units().ourFactor());
    }
    return Terminal.ours(shape.width(), inRunOrder.length, pair -> inRunOrder[pair]);
  }

  private boolean serves(SharedIndex version, DistanceProtocol wanted, boolean reversesArcs) {
    return index.version().equals(version.version())
        && protocol.equals(wanted)
        && reversed == reversesArcs;
  }

  @Override
  public boolean isCurrent() {
    return index.isCurrent();
  }

  @Override
  public UUID id() {
    return id;
  }

  @Override
  public Stocks stocks() {
    return graph.stocks();
  }

  int unmatchedRelationships() {
    return unmatched;
  }
}
