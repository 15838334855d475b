package org.blindhop.plugin.catalog;

import java.io.IOException;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.Index;
import org.blindhop.plugin.files.SectionReader;
import org.blindhop.plugin.hb.HbIndex;
import org.blindhop.plugin.hb.MemoryEstimate;
import org.blindhop.plugin.hb.SavedIndex;
import org.blindhop.plugin.sketch.PublicIndex;
import org.blindhop.plugin.sketch.SavedPublicIndex;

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
        public Index.Saved<HbIndex> read(SectionReader in) throws IOException {
          return SavedIndex.read(in);
        }
      };

  IndexKind<PublicIndex> PUBLIC_GRAPH =
      new IndexKind<>() {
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
          return PublicIndex.estimate(
              counts.nodes(), counts.relationships(), definition.sketchSize());
        }

        @Override
        public PublicIndex build(
            Definition definition, Index.Source<PublicIndex> source, Progress progress) {
          return PublicIndex.build(
              source.graph(), definition.sketchSize(), definition.concurrency(), progress);
        }

        @Override
        public Index.Saved<PublicIndex> read(SectionReader in) throws IOException {
          return SavedPublicIndex.read(in);
        }
      };

  /** What messages call one. */
  String noun();

  /** The start of the names of its procedures. */
  String procedures();

  MemoryEstimate estimate(Definition definition, Store.Counts counts);

  I build(Definition definition, Index.Source<I> source, Progress progress);

  Index.Saved<I> read(SectionReader in) throws IOException;
}
