package org.blindhop.plugin.hb;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.GraphStamp;
import org.blindhop.plugin.data.Index;
import org.blindhop.plugin.files.GraphFormat;
import org.blindhop.plugin.files.SectionReader;
import org.blindhop.plugin.files.SectionWriter;
import org.blindhop.plugin.live.LiveGraph;

/** An HB index's labels and boundary graph as they stand in a file. */
public final class SavedIndex implements Index.Saved<HbIndex> {
  private final GraphStamp stamp;
  private final Optional<Labels> labels;
  private final BoundaryGraph boundaryGraph;
  private final long costAtBuild;

  private SavedIndex(
      GraphStamp stamp, Optional<Labels> labels, BoundaryGraph boundaryGraph, long costAtBuild) {
    this.costAtBuild = costAtBuild;
    this.stamp = stamp;
    this.labels = labels;
    this.boundaryGraph = boundaryGraph;
  }

  static SavedIndex of(Fold fold) {
    LiveGraph graph = fold.graph();
    return new SavedIndex(
        GraphStamp.of(
            graph.projection().orientation(),
            IntStream.range(0, graph.nodes().size()).mapToObj(graph.nodes()::key).toList(),
            graph.compressed().forward(),
            graph.cut().boundary().mapToObj(graph.nodes()::key).sorted().toList()),
        fold.labels(),
        fold.boundaryGraph(),
        fold.costAtBuild());
  }

  @Override
  public List<String> keys() {
    return stamp.keys();
  }

  @Override
  public Optional<HbIndex> restoreOnto(Index.Source<HbIndex> source, Progress progress) {
    if (!stamp.matches(source.graph())) {
      return Optional.empty();
    }
    LiveGraph graph = HbIndex.graphOf(source);
    return Optional.of(
        HbIndex.of(
            new Fold(graph, labels, boundaryGraph, costAtBuild, new Decoys(graph.nodes()), true),
            source));
  }

  @Override
  public void write(SectionWriter out) throws IOException {
    stamp.write(out);
    out.writeLong(costAtBuild);
    out.writeLongs(boundaryGraph.kept.toLongArray());
    GraphFormat.write(out, boundaryGraph.arcs);
    List<long[][]> directions =
        labels
            .map(found -> Stream.of(found.outgoing, found.incoming).distinct().toList())
            .orElse(List.of());
    out.writeInt(directions.size());
    for (int node : labels.map(found -> found.nodeByRank).orElse(new int[0])) {
      out.writeInt(node);
    }
    for (long[][] direction : directions) {
      for (long[] label : direction) {
        out.writeLongs(label);
      }
    }
    out.endSection();
  }

  public static SavedIndex read(SectionReader in) throws IOException {
    GraphStamp stamp = GraphStamp.read(in);
    int nodes = stamp.keys().size();
    long costAtBuild = in.readLong();
    BitSet kept = BitSet.valueOf(in.readLongs());
    in.require(kept.length() <= nodes);
    BoundaryGraph boundaryGraph = new BoundaryGraph(kept, GraphFormat.read(in, nodes));
    Optional<Labels> labels = readLabels(in, nodes);
    in.endSection();
    return new SavedIndex(stamp, labels, boundaryGraph, costAtBuild);
  }

  private static Optional<Labels> readLabels(SectionReader in, int nodes) throws IOException {
    long[][][] directions = new long[in.readIndex(3)][nodes][];
    if (directions.length == 0) {
      return Optional.empty();
    }
    int[] nodeByRank = new int[nodes];
    for (int rank = 0; rank < nodes; rank++) {
      nodeByRank[rank] = in.readIndex(nodes);
    }
    long entries = 0;
    for (long[][] direction : directions) {
      for (int node = 0; node < nodes; node++) {
        direction[node] = in.readLongs();
        entries += direction[node].length / 2;
      }
    }
    return Optional.of(
        new Labels(nodeByRank, directions[0], directions[directions.length - 1], entries));
  }
}
