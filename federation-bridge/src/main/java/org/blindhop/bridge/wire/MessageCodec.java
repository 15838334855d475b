package org.blindhop.bridge.wire;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.IndexFeatures;
import org.blindhop.bridge.query.Moment;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.support.Text;
import org.blindhop.protocols.AbortException;

/** Control messages as JSON. Unknown fields are skipped, so that a later release may add some. */
public final class MessageCodec {
  /** A message becomes a tree, which for tiny tokens would take far more memory than its bytes. */
  private static final int MAX_TOKENS = 1 << 18;

  private static final ObjectMapper JSON =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(8)
                          .maxTokenCount(MAX_TOKENS)
                          .build())
                  .build())
          .annotationIntrospector(new NullOnlyForOptionalNumbers())
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
          .enable(
              DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
          .build();

  private MessageCodec() {}

  public static byte[] encode(Message message) {
    try {
      return JSON.writeValueAsBytes(message);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Throws {@link AbortException} for anything but a whole, valid message. */
  public static Message decode(byte[] json) {
    try {
      Message message = JSON.treeToValue(withLaterFields(JSON.readTree(json)), Message.class);
      if (message == null) {
        throw new IOException("There is no message.");
      }
      return message;
    } catch (IOException e) {
      String detail =
          e.getCause() instanceof IllegalArgumentException limit
              ? ": " + Text.sentence(limit.getMessage())
              : ".";
      throw new AbortException("The peer sent a message that is not valid" + detail, e);
    }
  }

  /** Fills in what wire version 2 does not send. */
  private static JsonNode withLaterFields(JsonNode message) {
    String type = message.path("type").asText();
    if (message instanceof ObjectNode fields && Set.of("ask", "accept").contains(type)) {
      fields.putIfAbsent("stubs", fields.booleanNode(false));
    }
    if (message.path("facts") instanceof ObjectNode facts
        && Set.of("ask", "accept", "diff").contains(type)) {
      facts.putIfAbsent("features", JSON.valueToTree(IndexFeatures.NONE));
    }
    if (message.path("options") instanceof ObjectNode options && type.equals("ask")) {
      options.putIfAbsent("settleSeconds", options.numberNode(QueryOptions.DEFAULT_SETTLE_SECONDS));
      options.putIfAbsent("filter", JSON.valueToTree(Filter.NONE));
      options.putIfAbsent("hideKeys", options.booleanNode(false));
    }
    if (message.path("header") instanceof ObjectNode vaultHeader) {
      vaultHeader.putIfAbsent("padKeyId", vaultHeader.textNode(""));
    }
    return message;
  }

  private static final class NullOnlyForOptionalNumbers extends JacksonAnnotationIntrospector {
    @Override
    public JsonSetter.Value findSetterInfo(Annotated member) {
      return member.getRawType() == Double.class || member.getRawType() == Moment.class
          ? JsonSetter.Value.empty()
          : JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL);
    }
  }
}
