package org.blindhop.plugin.sketch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.GraphStamp;
import org.blindhop.plugin.data.Index;
import org.blindhop.plugin.files.SectionReader;
import org.blindhop.plugin.files.SectionWriter;
import org.blindhop.plugin.peeling.Density;
import org.blindhop.plugin.peeling.PeelingOrder;

/**
 * A public graph's sketches and peeling orders as they stand in a file. Keyword sketches are merged
 * anew.
 */
public final class SavedPublicIndex implements Index.Saved<PublicIndex> {
  private final GraphStamp stamp;
  private final Sketches sketches;
  private final List<PeelingOrder> orders;

  SavedPublicIndex(GraphStamp stamp, Sketches sketches, List<PeelingOrder> orders) {
    this.stamp = stamp;
    this.sketches = sketches;
    this.orders = orders;
  }

  @Override
  public List<String> keys() {
    return stamp.keys();
  }

  @Override
  public Optional<PublicIndex> restoreOnto(Index.Source<PublicIndex> source, Progress progress) {
    BankGraph graph = source.graph();
    return stamp.matches(graph)
        ? Optional.of(new PublicIndex(graph, sketches, orders, progress))
        : Optional.empty();
  }

  @Override
  public void write(SectionWriter out) throws IOException {
    stamp.write(out);
    sketches.write(out);
    for (PeelingOrder order : orders) {
      order.write(out);
    }
    out.endSection();
  }

  public static SavedPublicIndex read(SectionReader in) throws IOException {
    GraphStamp stamp = GraphStamp.read(in);
    Sketches sketches = Sketches.read(in, stamp.keys().size());
    List<PeelingOrder> orders = new ArrayList<>();
    while (orders.size() < Density.values().length) {
      orders.add(PeelingOrder.read(in, stamp.keys().size()));
    }
    in.endSection();
    return new SavedPublicIndex(stamp, sketches, orders);
  }
}
