package org.blindhop.bridge.vault;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.HexFormat;
import org.blindhop.protocols.Sha256;

/**
 * A record as a JSON object that states its format. Errors quote none of it, since it may hold
 * keys.
 */
final class VersionedJson {
  static final int FORMAT = 1;

  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(
              DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
          .enable(SerializationFeature.INDENT_OUTPUT)
          .build();

  private VersionedJson() {}

  static byte[] write(Object content) throws IOException {
    ObjectNode file =
        JSON.createObjectNode().put("format", FORMAT).put("checksum", checksum(content));
    return JSON.writeValueAsBytes(file.setAll(JSON.<ObjectNode>valueToTree(content)));
  }

  /** The exception's message is a clause. */
  static <T> T read(byte[] json, Class<T> type) throws IOException {
    try {
      JsonNode file = JSON.readTree(json);
      if (file.path("format").asInt(FORMAT) != FORMAT) {
        throw new IOException(
            "it has format "
                + file.path("format").asInt()
                + ", and this release reads format "
                + FORMAT);
      }
      T content = file.isObject() ? JSON.treeToValue(file, type) : null;
      if (content != null && file.path("checksum").asText().equals(checksum(content))) {
        return content;
      }
    } catch (JsonProcessingException e) {
      throw new IOException("it is damaged");
    }
    throw new IOException("it is damaged");
  }

  private static String checksum(Object content) throws IOException {
    return HexFormat.of()
        .formatHex(
            Sha256.labelled("vault file")
                .digest(
                    JSON.writer()
                        .without(SerializationFeature.INDENT_OUTPUT)
                        .writeValueAsBytes(content)),
            0,
            Long.BYTES);
  }
}
