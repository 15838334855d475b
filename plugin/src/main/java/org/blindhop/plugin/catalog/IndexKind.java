package org.blindhop.plugin.catalog;

import java.io.IOException;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.Index;
import org.blindhop.plugin.files.SectionReader;
import org.blindhop.plugin.hb.HbIndex;
import org.blindhop.plugin.hb.MemoryEstimate;
import org.blindhop.plugin.hb.SavedIndex;

/** What a catalog must know of the indexes that it keeps. */
public interface IndexKind<I extends Index<I>> {
  IndexKind<HbIndex> DISTANCE =
      new IndexKind<>() {
        @Override
        public String noun() {
          return "index";
        }

        @Override
        public String procedures() {
          return "blindhop.index";
        }

        @Override
        public MemoryEstimate estimate(Definition definition, Store.Counts counts) {
          return MemoryEstimate.of(counts.nodes(), counts.relationships());
        }

        @Override
        public HbIndex build(
            Definition definition, Index.Source<HbIndex> source, Progress progress) {
          return HbIndex.build(source, definition.concurrency(), progress);
        }

        @Override
        public Index.Saved<HbIndex> read(Definition definition, SectionReader in)
            throws IOException {
          return SavedIndex.read(in);
        }
      };

  /** What messages call one. */
  String noun();

  /** The start of the names of its procedures. */
  String procedures();

  MemoryEstimate estimate(Definition definition, Store.Counts counts);

  I build(Definition definition, Index.Source<I> source, Progress progress);

  Index.Saved<I> read(Definition definition, SectionReader in) throws IOException;
}
