package org.blindhop.plugin.hb;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.blindhop.plugin.live.LiveGraph;
import org.blindhop.plugin.live.LiveNodes;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.PrivateGraph;

/**
 * Gives nodes the numbers of a private graph's vertices: the boundary as it is given, then others
 * as they come.
 */
final class Numbering {
  private final LiveGraph graph;
  private final int boundary;
  private final int[] vertices;
  private final IntArrayList nodes = new IntArrayList();

  /** A vertex of the boundary may be {@link LiveNodes#ABSENT}. */
  Numbering(LiveGraph graph, int[] boundary) {
    this.graph = graph;
    this.boundary = boundary.length;
    this.vertices = new int[graph.nodes().size()];
    Arrays.fill(vertices, LiveNodes.ABSENT);
    for (int node : boundary) {
      if (node != LiveNodes.ABSENT) {
        vertices[node] = nodes.size();
      }
      nodes.add(node);
    }
  }

  int vertexOf(int node) {
    if (vertices[node] == LiveNodes.ABSENT) {
      vertices[node] = nodes.size();
      nodes.add(node);
    }
    return vertices[node];
  }

  int nodeOf(int vertex) {
    return nodes.get(vertex);
  }

  /** Hidden vertices are named by their keys, which outlast even a rebuild. */
  PrivateGraph graphOf(Arcs arcs) {
    int hidden = nodes.size() - boundary;
    String[] keys =
        IntStream.range(boundary, nodes.size())
            .mapToObj(vertex -> graph.nodes().key(nodes.get(vertex)))
            .toArray(String[]::new);
    int first = boundary;
    return (graph.projection().directed()
            ? new PrivateGraph(boundary, hidden, arcs)
            : PrivateGraph.undirected(boundary, hidden, arcs))
        .named(vertex -> keys[vertex - first]);
  }
}
