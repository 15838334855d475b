package org.blindhop.bridge.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HexFormat;
import java.util.Optional;
import org.blindhop.protocols.Sha256;

/**
 * One line of the log. It is a JSON object whose last field, {@code hash}, is the SHA-256 of the
 * line without that field, and whose {@code previous} is the hash of the line before.
 */
public record AuditLine(
    long sequence, Instant time, AuditEvent event, String previous, String hash) {
  static final String NO_PREVIOUS = "0".repeat(64);

  private static final int FORMAT = 2;
  private static final String HASH_FIELD = ",\"hash\":\"";
  private static final int HASH_SUFFIX_CHARS = HASH_FIELD.length() + NO_PREVIOUS.length() + 2;
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .build();

  record Body(int format, long sequence, String time, AuditEvent event, String previous) {}

  /** The text of a new line, without its line break. */
  static String write(long sequence, Instant time, AuditEvent event, String previous)
      throws IOException {
    // Through bytes, where Jackson escapes a lone surrogate that UTF-8 could not hold.
    String body =
        new String(
            JSON.writeValueAsBytes(new Body(FORMAT, sequence, time.toString(), event, previous)),
            UTF_8);
    return body.substring(0, body.length() - 1) + HASH_FIELD + hashOf(body) + "\"}";
  }

  static String statedHash(String text) {
    return text.substring(text.length() - 2 - NO_PREVIOUS.length(), text.length() - 2);
  }

  /** Empty unless the text is a whole line that matches its own hash. */
  static Optional<AuditLine> read(String text) {
    if (text.length() <= HASH_SUFFIX_CHARS) {
      return Optional.empty();
    }
    String body = text.substring(0, text.length() - HASH_SUFFIX_CHARS) + "}";
    String hash = hashOf(body);
    if (!text.endsWith(HASH_FIELD + hash + "\"}")) {
      return Optional.empty();
    }
    try {
      Body fields = JSON.treeToValue(upToDate(JSON.readTree(body)), Body.class);
      return Optional.of(
          new AuditLine(
              fields.sequence(),
              Instant.parse(fields.time()),
              fields.event(),
              fields.previous(),
              hash));
    } catch (IOException | DateTimeParseException e) {
      return Optional.empty();
    }
  }

  /** A line of format 1 stands for one whole request, with all its keys, and has no filters. */
  private static JsonNode upToDate(JsonNode line) {
    if (line.path("format").asInt() == 1 && line.path("event") instanceof ObjectNode event) {
      event
          .put("remoteKeyCount", event.path("remoteKeys").size())
          .putNull("remoteKeysDigest")
          .put("requests", 1)
          .put("startSequence", 0);
    }
    if (line.path("event") instanceof ObjectNode event) {
      event.putIfAbsent("filters", event.objectNode());
    }
    return line;
  }

  private static String hashOf(String body) {
    return HexFormat.of().formatHex(Sha256.plain().digest(body.getBytes(UTF_8)));
  }
}
