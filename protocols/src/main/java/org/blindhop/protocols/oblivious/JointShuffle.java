package org.blindhop.protocols.oblivious;

import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.engine.Stocks;

/**
 * A random order that neither party knows: the asker's own permutation, then the answerer's. It is
 * for one vector, since opened positions would link two.
 */
public final class JointShuffle {
  private final Session session;
  private final int size;
  private final int[] ourOrder;

  public JointShuffle(Session session, int size) {
    this.session = session;
    this.size = size;
    this.ourOrder = session.random().permutation(size);
  }

  /** For each entry, shares of the position at which {@link #apply} leaves it. */
  public Planes positions(int width) {
    int[] inverse = new int[size];
    for (int position = 0; position < size; position++) {
      inverse[ourOrder[position]] = position;
    }
    Planes answerers =
        Planes.ofValues(width, size, i -> session.self() == Party.ANSWERER ? inverse[i] : 0);
    return permute(Party.ASKER, inverse, answerers);
  }

  public Planes apply(Planes entries) {
    return permute(Party.ANSWERER, ourOrder, permute(Party.ASKER, ourOrder, entries));
  }

  /** {@code order} counts at the owner alone. */
  private Planes permute(Party owner, int[] order, Planes entries) {
    Both<Permutation> networks = Both.each(party -> new Permutation(party == owner ? size : 0));
    Route route = networks.of(session.self()).route(session.self() == owner ? order : new int[0]);
    return new PrivateRouting(session, new Stocks(), networks.map(network -> network), route)
        .apply(networks.map(network -> entries.slice(0, network.inputs())))
        .of(owner);
  }
}
