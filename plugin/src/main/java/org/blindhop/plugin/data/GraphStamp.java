package org.blindhop.plugin.data;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.blindhop.plugin.files.GraphFormat;
import org.blindhop.plugin.files.SectionReader;
import org.blindhop.plugin.files.SectionWriter;
import org.blindhop.plugin.graph.Graph;
import org.blindhop.protocols.Sha256;

/**
 * Recognizes a graph: its keys by node number, and a digest of its nodes, inner arcs and boundary.
 */
public record GraphStamp(List<String> keys, String digest) {
  public static GraphStamp of(BankGraph graph) {
    NodeTable nodes = graph.nodes();
    return of(
        graph.projection().orientation(),
        IntStream.range(0, nodes.size()).mapToObj(nodes::key).toList(),
        graph.inner().forward(),
        graph.cut().ours().keys());
  }

  /** The boundary has the keys of our nodes on the cut, sorted. */
  public static GraphStamp of(
      Orientation orientation, List<String> keys, Graph inner, List<String> boundary) {
    return new GraphStamp(keys, digestOf(orientation, keys, inner, boundary));
  }

  public boolean matches(BankGraph graph) {
    return keys.size() == graph.nodes().size() && of(graph).digest.equals(digest);
  }

  public void write(SectionWriter out) throws IOException {
    out.writeInt(keys.size());
    for (String key : keys) {
      out.writeText(key);
    }
    out.writeText(digest);
  }

  public static GraphStamp read(SectionReader in) throws IOException {
    int nodes = in.readCount(Integer.BYTES);
    List<String> keys = new ArrayList<>(nodes);
    while (keys.size() < nodes) {
      keys.add(in.readText());
    }
    return new GraphStamp(keys, in.readText());
  }

  private static String digestOf(
      Orientation orientation, List<String> keys, Graph inner, List<String> boundary) {
    MessageDigest digest = Sha256.labelled("bank graph");
    SectionWriter out =
        new SectionWriter(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    try {
      out.writeText(orientation.name());
      out.writeInt(keys.size());
      for (String key : keys) {
        out.writeText(key);
      }
      GraphFormat.write(out, inner);
      for (String key : boundary) {
        out.writeText(key);
      }
      out.endSection();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
