package org.blindhop.plugin.sketch;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.GraphStamp;
import org.blindhop.plugin.data.Index;
import org.blindhop.plugin.files.DamagedFileException;
import org.blindhop.plugin.files.SectionReader;
import org.blindhop.plugin.files.SectionWriter;

/**
 * A public graph's labels or sketches as they stand in a file. Peeling orders and keyword sketches
 * are quick to derive anew.
 */
public final class SavedPublicIndex implements Index.Saved<PublicIndex> {
  /** Written negated, in the place where format 1 starts with a count. */
  private static final int FORMAT = 2;

  private static final int ORDERS_IN_FORMAT_1 = 3;

  private final GraphStamp stamp;
  private final Sketches sketches;
  private final Coverage.Kind kind;
  private final PublicSettings settings;

  SavedPublicIndex(
      GraphStamp stamp, Sketches sketches, Coverage.Kind kind, PublicSettings settings) {
    this.stamp = stamp;
    this.sketches = sketches;
    this.kind = kind;
    this.settings = settings;
  }

  @Override
  public List<String> keys() {
    return stamp.keys();
  }

  @Override
  public Optional<PublicIndex> restoreOnto(Index.Source<PublicIndex> source, Progress progress) {
    BankGraph graph = source.graph();
    return stamp.matches(graph)
        ? Optional.of(
            PublicIndex.of(
                graph,
                settings,
                Coverage.restore(graph, settings, sketches, kind, progress),
                progress))
        : Optional.empty();
  }

  @Override
  public void write(SectionWriter out) throws IOException {
    out.writeInt(-FORMAT);
    out.writeText(kind.name());
    stamp.write(out);
    sketches.write(out);
    out.endSection();
  }

  public static SavedPublicIndex read(SectionReader in, PublicSettings settings)
      throws IOException {
    boolean firstFormat = in.peekInt() >= 0;
    Coverage.Kind kind = firstFormat ? Coverage.Kind.UNTRIED : readKind(in);
    GraphStamp stamp = GraphStamp.read(in);
    int nodes = stamp.keys().size();
    Sketches sketches = Sketches.read(in, nodes, kind.isExact());
    // Those orders knew neither parallel relationships nor node weights.
    for (long step = 0; firstFormat && step < (long) ORDERS_IN_FORMAT_1 * nodes; step++) {
      in.readIndex(nodes);
      in.readLong();
    }
    in.endSection();
    return new SavedPublicIndex(stamp, sketches, kind, settings);
  }

  private static Coverage.Kind readKind(SectionReader in) throws IOException {
    int format = -in.readInt();
    if (format != FORMAT) {
      throw new DamagedFileException(
          "its data has format " + format + ", and this release reads formats 1 and " + FORMAT);
    }
    String name = in.readText();
    return Arrays.stream(Coverage.Kind.values())
        .filter(kind -> kind.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new DamagedFileException("it holds a value of an unknown kind"));
  }
}
