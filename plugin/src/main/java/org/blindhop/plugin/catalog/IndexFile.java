package org.blindhop.plugin.catalog;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.data.Keywords;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.files.DamagedFileException;
import org.blindhop.plugin.files.SectionReader;
import org.blindhop.plugin.files.SectionWriter;

/**
 * The format of an index's files: a magic number, the version and the definition in one section,
 * and the index's data, if the file has it, in a second.
 */
public final class IndexFile {
  /** Format 1 has fewer options, and does not know this bank's name. */
  static final int VERSION = 2;

  private static final long MAGIC = 0x424c4e44484f5049L; // "BLNDHOPI"
  private static final int TEXT = 'T';
  private static final int FLAG = 'F';
  private static final int NUMBER = 'N';
  private static final int LIST = 'L';
  private static final int MAP = 'M';
  private static final int MAX_DEPTH = 2;

  private static final List<String> KEYS =
      Stream.of(
              Projection.KEYS,
              Keywords.KEYS,
              List.of("sketchSize", "nodeWeightProperty", "organization"))
          .flatMap(List::stream)
          .toList();

  private IndexFile() {}

  static void writeDefinition(SectionWriter out, Definition definition) throws IOException {
    out.writeLong(MAGIC);
    out.writeInt(VERSION);
    out.writeText(definition.name());
    out.writeInt(definition.concurrency());
    Map<String, Object> config = definition.toConfig();
    definition.projection().ownership().self().ifPresent(name -> config.put("organization", name));
    writeValue(out, config);
    out.endSection();
  }

  public static Definition readDefinition(SectionReader in) throws IOException {
    if (in.readLong() != MAGIC) {
      throw new DamagedFileException("it is not an index file");
    }
    int version = in.readInt();
    if (version < 1 || version > VERSION) {
      throw new DamagedFileException(
          "it has format " + version + ", and this release reads formats 1 to " + VERSION);
    }
    String name = in.readText();
    int concurrency = in.readInt();
    Object config = readValue(in, 0);
    in.endSection();
    in.require(concurrency > 0 && config instanceof Map);
    try {
      ConfigMap settings = new ConfigMap((Map<?, ?>) config, KEYS);
      return new Definition(
          name,
          Projection.of(settings, settings.text("organization")),
          concurrency,
          settings.wholeNumber("sketchSize", 1, Definition.MAX_SKETCH_SIZE).orElse(0L).intValue());
    } catch (IllegalArgumentException e) {
      throw new DamagedFileException("its config is not valid");
    }
  }

  private static void writeValue(SectionWriter out, Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      out.writeInt(MAP);
      out.writeInt(map.size());
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.writeText((String) entry.getKey());
        writeValue(out, entry.getValue());
      }
    } else if (value instanceof List<?> list) {
      out.writeInt(LIST);
      out.writeInt(list.size());
      for (Object item : list) {
        out.writeText((String) item);
      }
    } else if (value instanceof Boolean flag) {
      out.writeInt(FLAG);
      out.writeInt(flag ? 1 : 0);
    } else if (value instanceof Double number) {
      out.writeInt(NUMBER);
      out.writeLong(Double.doubleToLongBits(number));
    } else {
      out.writeInt(TEXT);
      out.writeText((String) value);
    }
  }

  private static Object readValue(SectionReader in, int depth) throws IOException {
    int tag = in.readInt();
    if (tag == MAP && depth < MAX_DEPTH) {
      Map<String, Object> map = new HashMap<>();
      for (int left = in.readCount(Long.BYTES); left > 0; left--) {
        map.put(in.readText(), readValue(in, depth + 1));
      }
      return map;
    }
    if (tag == LIST) {
      List<String> list = new ArrayList<>();
      for (int left = in.readCount(Integer.BYTES); left > 0; left--) {
        list.add(in.readText());
      }
      return list;
    }
    return switch (tag) {
      case TEXT -> in.readText();
      case FLAG -> in.readIndex(2) == 1;
      case NUMBER -> Double.longBitsToDouble(in.readLong());
      default -> throw new DamagedFileException("it holds a value of an unknown kind");
    };
  }
}
