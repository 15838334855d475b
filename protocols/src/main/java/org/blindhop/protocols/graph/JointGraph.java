package org.blindhop.protocols.graph;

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
  private final Stocks stocks = new Stocks();
  private final Memo memo = new Memo();

  public JointGraph(
      Session session, PrivateGraph ours, PartShape theirs, Arcs publicArcs, Units units) {
    this.session = session;
    this.shapes = Both.seenBy(session.self(), ours.shape(), theirs);
    this.ours = ours;
    this.publicArcs = publicArcs;
    this.units = units;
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
