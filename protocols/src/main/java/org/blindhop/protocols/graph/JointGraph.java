package org.blindhop.protocols.graph;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.engine.Stocks;

/**
 * One party's view of the graph that a session computes on. The asker's vertices come first, then
 * the answerer's. It serves many runs of its session, for as long as neither party's part changes.
 */
public final class JointGraph {
  /**
   * How weights are to be read.
   *
   * @param countsHops every arc is publicly known to weigh at least 1
   * @param ourFactor turns the weights of our private arcs into the units of the public ones
   */
  public record Units(boolean countsHops, long ourFactor) {
    public static final Units HOPS = new Units(true, 1);
  }

  private final Session session;
  private final Both<PartShape> shapes;
  private final PrivateGraph ours;
  private final Arcs publicArcs;
  private final Units units;
  private final Succession succession;
  private final Stocks stocks;
  private final Memo memo;
  private final Optional<JointGraph> whole;
  private final List<SharedVertices> shared;

  public JointGraph(
      Session session, PrivateGraph ours, PartShape theirs, Arcs publicArcs, Units units) {
    this(session, ours, theirs, publicArcs, units, new Succession());
  }

  /**
   * It costs least if the boundary vertices have the numbers that they had earlier in the
   * succession.
   */
  public JointGraph(
      Session session,
      PrivateGraph ours,
      PartShape theirs,
      Arcs publicArcs,
      Units units,
      Succession succession) {
    this.session = session;
    this.shapes = Both.seenBy(session.self(), ours.shape(), theirs);
    this.ours = ours;
    this.publicArcs = publicArcs;
    this.units = units;
    this.succession = succession;
    this.stocks = new Stocks();
    this.memo = new Memo();
    this.whole = Optional.empty();
    this.shared = List.of();
  }

  private JointGraph(
      JointGraph like,
      PrivateGraph ours,
      Arcs publicArcs,
      Optional<JointGraph> whole,
      List<SharedVertices> shared) {
    boolean sameArcs =
        ours.equals(like.ours) && publicArcs.equals(like.publicArcs) && whole.equals(like.whole);
    this.session = like.session;
    this.shapes = like.shapes;
    this.ours = ours;
    this.publicArcs = publicArcs;
    this.units = like.units;
    this.succession = like.succession;
    this.stocks = sameArcs ? like.stocks : new Stocks();
    this.memo = sameArcs ? like.memo : new Memo();
    this.whole = whole;
    this.shared = shared;
  }

  /** What a filter leaves of this graph. Our arcs come from {@link PrivateGraph#thinnedTo}. */
  public JointGraph thinnedTo(PrivateGraph someOfOurs, Arcs somePublic) {
    return new JointGraph(this, someOfOurs, somePublic, Optional.of(this), shared);
  }

  /** The graph that this one was thinned from, if it was. */
  public Optional<JointGraph> whole() {
    return whole;
  }

  /** This graph with some vertices of each party that may be one and the same. */
  public JointGraph sharing(List<SharedVertices> groups) {
    return new JointGraph(this, ours, publicArcs, whole, groups);
  }

  /** Empty unless the protocol {@link DistanceProtocol#takesSharedVertices}. */
  public List<SharedVertices> shared() {
    return shared;
  }

  public Succession succession() {
    return succession;
  }

  /** Lets each stock that a run may have drawn on note how much it took. */
  void endRun() {
    Stream.of(
            Stream.of(session.stocks(), succession.stocks(), stocks),
            whole.map(JointGraph::stocks).stream(),
            shared.stream().map(SharedVertices::stocks))
        .flatMap(some -> some)
        .forEach(Stocks::endRun);
  }

  public Session session() {
    return session;
  }

  public Both<PartShape> shapes() {
    return shapes;
  }

  public int vertices() {
    return shapes.asker().vertices() + shapes.answerer().vertices();
  }

  public int firstVertex(Party party) {
    return party == Party.ASKER ? 0 : shapes.asker().vertices();
  }

  public Party owner(int vertex) {
    return vertex < shapes.asker().vertices() ? Party.ASKER : Party.ANSWERER;
  }

  public PrivateGraph ours() {
    return ours;
  }

  public Arcs publicArcs() {
    return publicArcs;
  }

  public Units units() {
    return units;
  }

  /** The correlations that suit this graph alone. */
  public Stocks stocks() {
    return stocks;
  }

  /** Where a protocol keeps what it reuses from run to run. */
  public Memo memo() {
    return memo;
  }
}
