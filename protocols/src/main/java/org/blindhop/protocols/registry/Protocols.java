package org.blindhop.protocols.registry;

import java.util.List;
import java.util.Optional;
import org.blindhop.protocols.bfs.Bfs;
import org.blindhop.protocols.dijkstra.Dijkstra;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.blindhop.protocols.privhop.PrivHop;

/** The distance protocols. A new one is a package of its own and one more entry here. */
public final class Protocols {
  public static final List<DistanceProtocol> ALL =
      List.of(new PrivHop(), new Dijkstra(), new Bfs());

  public static final DistanceProtocol DEFAULT = ALL.get(0);

  private Protocols() {}

  public static List<String> names() {
    return ALL.stream().map(DistanceProtocol::name).toList();
  }

  public static Optional<DistanceProtocol> named(String name) {
    return ALL.stream().filter(protocol -> protocol.name().equals(name)).findFirst();
  }
}
