package org.blindhop.plugin.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.blindhop.bridge.query.Cut;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.plugin.files.GraphFormat;
import org.blindhop.plugin.files.SectionReader;
import org.blindhop.plugin.files.SectionWriter;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.plugin.graph.TwoWayGraph;

/**
 * An undirected graph without a peer in a file, for one that cannot be read from the store again.
 */
public final class GraphSnapshot {
  private GraphSnapshot() {}

  public static void write(SectionWriter out, BankGraph graph) throws IOException {
    out.writeInt(graph.decimals());
    out.writeLong(graph.roundedWeights());
    out.writeInt(graph.nodes().size());
    for (int node = 0; node < graph.nodes().size(); node++) {
      NodeRecord record = graph.nodes().record(node);
      out.writeLong(record.id());
      out.writeText(record.key());
      out.writeLong(Double.doubleToLongBits(record.weight()));
      out.writeInt(record.keywords().size());
      for (String keyword : record.keywords()) {
        out.writeText(keyword);
      }
    }
    GraphFormat.write(out, graph.inner().forward());
    GraphFormat.write(out, graph.totals());
    out.endSection();
  }

  public static BankGraph read(SectionReader in, Projection projection) throws IOException {
    int decimals = in.readIndex(FixedPoint.MAX_DECIMALS + 1);
    long rounded = in.readLong();
    List<NodeRecord> records = new ArrayList<>();
    for (int left = in.readCount(3 * Long.BYTES); left > 0; left--) {
      records.add(readNode(in));
    }
    Graph lightest = GraphFormat.read(in, records.size());
    Graph totals = GraphFormat.read(in, records.size());
    in.endSection();
    return new BankGraph(
        projection,
        NodeTable.of(records),
        new TwoWayGraph(lightest, lightest, false),
        totals,
        new Cut(List.of(), List.of()),
        decimals,
        rounded);
  }

  private static NodeRecord readNode(SectionReader in) throws IOException {
    long id = in.readLong();
    String key = in.readText();
    double weight = Double.longBitsToDouble(in.readLong());
    List<String> keywords = new ArrayList<>();
    for (int left = in.readCount(Integer.BYTES); left > 0; left--) {
      keywords.add(in.readText().intern());
    }
    return new NodeRecord(id, key, false, 0, List.copyOf(keywords), weight, null);
  }
}
