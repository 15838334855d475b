package org.blindhop.plugin.files;

import java.io.IOException;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.protocols.graph.Arcs;

/** A graph in a file: the number of arcs, then each one's source, target and weight. */
public final class GraphFormat {
  private GraphFormat() {}

  public static void write(SectionWriter out, Graph graph) throws IOException {
    out.writeInt(graph.arcCount());
    for (int node = 0; node < graph.nodeCount(); node++) {
      for (int arc = graph.start(node); arc < graph.end(node); arc++) {
        out.writeInt(node);
        out.writeInt(graph.target(arc));
        out.writeLong(graph.weight(arc));
      }
    }
  }

  public static Graph read(SectionReader in, int nodes) throws IOException {
    int count = in.readCount(2 * Long.BYTES);
    Arcs.Builder arcs = new Arcs.Builder(count);
    while (arcs.count() < count) {
      arcs.add(in.readIndex(nodes), in.readIndex(nodes), in.readLong());
    }
    return Graph.of(nodes, arcs.build());
  }
}
