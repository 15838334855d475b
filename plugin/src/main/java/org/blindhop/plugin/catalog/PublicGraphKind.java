package org.blindhop.plugin.catalog;

import java.io.IOException;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.Index;
import org.blindhop.plugin.files.SectionReader;
import org.blindhop.plugin.hb.MemoryEstimate;
import org.blindhop.plugin.sketch.LabelMemory;
import org.blindhop.plugin.sketch.PublicIndex;
import org.blindhop.plugin.sketch.PublicSettings;
import org.blindhop.plugin.sketch.SavedPublicIndex;

/** Public graphs. Their exact labels take heap beside their estimate, as far as there is any. */
public final class PublicGraphKind implements IndexKind<PublicIndex> {
  private final LabelMemory memory;

  public PublicGraphKind(LabelMemory memory) {
    this.memory = memory;
  }

  @Override
  public String noun() {
    return "public graph";
  }

  @Override
  public String procedures() {
    return "blindhop.publicGraph";
  }

  @Override
  public MemoryEstimate estimate(Definition definition, Store.Counts counts) {
    return PublicIndex.estimate(counts.nodes(), counts.relationships(), definition.sketchSize());
  }

  @Override
  public PublicIndex build(
      Definition definition, Index.Source<PublicIndex> source, Progress progress) {
    return PublicIndex.build(source.graph(), settings(definition), progress);
  }

  @Override
  public Index.Saved<PublicIndex> read(Definition definition, SectionReader in) throws IOException {
    return SavedPublicIndex.read(in, settings(definition));
  }

  private PublicSettings settings(Definition definition) {
    return new PublicSettings(definition.sketchSize(), definition.concurrency(), memory);
  }
}
