package org.blindhop.plugin.hb;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.NodeTable;
import org.blindhop.plugin.files.SectionReader;
import org.blindhop.plugin.files.SectionWriter;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.Progress;
import org.blindhop.protocols.Sha256;
import org.blindhop.protocols.graph.Arcs;

/**
 * The costly parts of an index as they stand in a file, with a digest of the graph that they were
 * derived from. They are used again only if the store, read anew, gives that very graph.
 */
public final class SavedIndex {
  private final List<String> keys;
  private final String graphDigest;
  private final Optional<Labels> labels;
  private final Skeleton skeleton;
  private final long skeletonCostAtBuild;

  private SavedIndex(
      List<String> keys,
      String graphDigest,
      Optional<Labels> labels,
      Skeleton skeleton,
      long skeletonCostAtBuild) {
    this.keys = keys;
    this.graphDigest = graphDigest;
    this.labels = labels;
    this.skeleton = skeleton;
    this.skeletonCostAtBuild = skeletonCostAtBuild;
  }

  public static SavedIndex of(HbIndex index) {
    NodeTable nodes = index.graph().nodes();
    List<String> keys = IntStream.range(0, nodes.size()).mapToObj(nodes::key).toList();
    return new SavedIndex(
        keys, digest(index.graph()), index.labels, index.skeleton, index.skeletonCostAtBuild);
  }

  /** The keys by node number. A graph must be numbered so to match. */
  public List<String> keys() {
    return keys;
  }

  public Optional<HbIndex> restoreOnto(BankGraph graph, Progress progress) {
    return keys.size() == graph.nodes().size() && digest(graph).equals(graphDigest)
        ? Optional.of(new HbIndex(graph, labels, skeleton, skeletonCostAtBuild).routed(progress))
        : Optional.empty();
  }

  public void write(SectionWriter out) throws IOException {
    out.writeInt(keys.size());
    for (String key : keys) {
      out.writeText(key);
    }
    out.writeText(graphDigest);
    out.writeLong(skeletonCostAtBuild);
    out.writeLongs(skeleton.kept.toLongArray());
    writeArcs(out, skeleton.arcs);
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
    int nodes = in.readCount(Integer.BYTES);
    List<String> keys = new ArrayList<>(nodes);
    while (keys.size() < nodes) {
      keys.add(in.readText());
    }
    String digest = in.readText();
    long costAtBuild = in.readLong();
    BitSet kept = BitSet.valueOf(in.readLongs());
    in.require(kept.length() <= nodes);
    Skeleton skeleton = new Skeleton(kept, readArcs(in, nodes));
    Optional<Labels> labels = readLabels(in, nodes);
    in.endSection();
    return new SavedIndex(keys, digest, labels, skeleton, costAtBuild);
  }

  private static void writeArcs(SectionWriter out, Graph graph) throws IOException {
    out.writeInt(graph.arcCount());
    for (int node = 0; node < graph.nodeCount(); node++) {
      for (int arc = graph.start(node); arc < graph.end(node); arc++) {
        out.writeInt(node);
        out.writeInt(graph.target(arc));
        out.writeLong(graph.weight(arc));
      }
    }
  }

  private static Graph readArcs(SectionReader in, int nodes) throws IOException {
    int count = in.readCount(2 * Long.BYTES);
    Arcs.Builder arcs = new Arcs.Builder(count);
    while (arcs.count() < count) {
      arcs.add(in.readIndex(nodes), in.readIndex(nodes), in.readLong());
    }
    return Graph.of(nodes, arcs.build());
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

  /** Covers all that labels and skeleton depend on: the nodes, the inner arcs and the boundary. */
  private static String digest(BankGraph graph) {
    MessageDigest digest = Sha256.labelled("bank graph");
    SectionWriter out =
        new SectionWriter(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    try {
      out.writeText(graph.projection().orientation().name());
      out.writeInt(graph.nodes().size());
      for (int node = 0; node < graph.nodes().size(); node++) {
        out.writeText(graph.nodes().key(node));
      }
      writeArcs(out, graph.inner().forward());
      for (String key : graph.cut().ours().keys()) {
        out.writeText(key);
      }
      out.endSection();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
