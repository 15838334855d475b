package org.blindhop.bridge.vault;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.blindhop.protocols.Sha256;

/**
 * One kind of file: a record as a JSON object that states its format and a checksum. It reads all
 * its formats, and writes the oldest that holds the content, so that earlier releases can read what
 * they could have written. Errors quote none of a file, since it may hold keys.
 */
final class VersionedJson<T> {
  private static final int FIRST_FORMAT = 1;
  private static final String DAMAGED = "it is damaged";
  private static final Pattern STRING_OR_SPACE =
      Pattern.compile("(\"(?:[^\"\\\\]++|\\\\.)*+\")|\\s++");
  private static final Pattern FORMAT_AND_CHECKSUM =
      Pattern.compile("^\\{\"format\":\\d+,\"checksum\":\"\\w+\",");

  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(
              DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
          .build();

  private final Class<T> type;

  /** The fields that format 2 added, then those of format 3, and so on. */
  private final List<Map<String, ?>> additions;

  private VersionedJson(Class<T> type, List<Map<String, ?>> additions) {
    this.type = type;
    this.additions = additions;
  }

  static <T extends Record> VersionedJson<T> firstFormat(Class<T> type) {
    return new VersionedJson<>(type, List.of());
  }

  /** The next format: it has these fields too, and an older file is read with these values. */
  VersionedJson<T> nextFormat(Map<String, ?> addedFields) {
    return new VersionedJson<>(
        type, Stream.concat(additions.stream(), Stream.of(addedFields)).toList());
  }

  private int latestFormat() {
    return FIRST_FORMAT + additions.size();
  }

  byte[] write(T content) throws IOException {
    ObjectNode fields = JSON.valueToTree(content);
    int format = latestFormat();
    for (; format > FIRST_FORMAT && isImplied(addedBy(format), fields); format--) {
      fields.remove(addedBy(format).keySet());
    }
    ObjectNode file =
        JSON.createObjectNode()
            .put("format", format)
            .put("checksum", checksum(JSON.writeValueAsBytes(fields)));
    return JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(file.setAll(fields));
  }

  private Map<String, ?> addedBy(int format) {
    return additions.get(format - FIRST_FORMAT - 1);
  }

  private static boolean isImplied(Map<String, ?> added, ObjectNode fields) {
    return added.keySet().stream()
        .allMatch(name -> fields.path(name).equals(JSON.valueToTree(added.get(name))));
  }

  /** The exception's message is a clause. */
  T read(byte[] stored) throws IOException {
    try {
      if (!(JSON.readTree(stored) instanceof ObjectNode file)) {
        throw new IOException(DAMAGED);
      }
      int format = file.path("format").asInt(FIRST_FORMAT);
      checkReadable(format);
      String stated = file.path("checksum").asText();
      if (!stated.equals(checksum(fieldsAsStored(stored)))
          && !stated.equals(checksum(fieldsInWritingOrder(file)))) {
        throw new IOException(DAMAGED);
      }
      for (Map<String, ?> added : additions.subList(format - FIRST_FORMAT, additions.size())) {
        added.forEach((name, value) -> file.putIfAbsent(name, JSON.valueToTree(value)));
      }
      return JSON.treeToValue(file, type);
    } catch (JsonProcessingException e) {
      throw new IOException(DAMAGED);
    }
  }

  private void checkReadable(int format) throws IOException {
    if (format < FIRST_FORMAT || format > latestFormat()) {
      throw new IOException(
          "it has format "
              + format
              + ", and this release reads "
              + (additions.isEmpty() ? "format " : "formats " + FIRST_FORMAT + " to ")
              + latestFormat());
    }
  }

  /** Without the space between tokens, since a backup may come back with other line endings. */
  private static byte[] fieldsAsStored(byte[] stored) {
    // This charset gives each byte a character of its own, and so changes none.
    String compact = STRING_OR_SPACE.matcher(new String(stored, ISO_8859_1)).replaceAll("$1");
    return FORMAT_AND_CHECKSUM.matcher(compact).replaceFirst("{").getBytes(ISO_8859_1);
  }

  /** A store for secrets may hand a key file back sorted or escaped anew, and it is still whole. */
  private byte[] fieldsInWritingOrder(ObjectNode file) throws IOException {
    ObjectNode fields = JSON.createObjectNode();
    Stream.of(type.getRecordComponents())
        .map(RecordComponent::getName)
        .filter(file::has)
        .forEach(name -> fields.set(name, file.get(name)));
    return JSON.writeValueAsBytes(fields);
  }

  private static String checksum(byte[] fields) {
    return HexFormat.of().formatHex(Sha256.labelled("vault file").digest(fields), 0, Long.BYTES);
  }
}
