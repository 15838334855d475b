package org.blindhop.bridge.peers;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.blindhop.bridge.identity.Fingerprint;
import org.blindhop.bridge.support.Text;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.graph.StopRule;
import org.blindhop.protocols.registry.Protocols;

/**
 * Reads the peers file token by token, so that every complaint has its line. Jackson tells UTF-8,
 * UTF-16 and UTF-32 apart by the first bytes.
 */
public final class PeersParser {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();
  private static final List<String> KEYS =
      List.of(
          "address",
          "fingerprint",
          "database",
          "indexes",
          "sets",
          "keys",
          "protocols",
          "stops",
          "maxDistance",
          "maxEpsilon",
          "maxDelta",
          "queriesPerHour",
          "vaults",
          "vaultMegabytes",
          "minWireVersion",
          "diff",
          "hiddenKeys",
          "filters");
  private static final int FORMAT = 1;

  private final JsonParser json;
  private final List<Peer> peers = new ArrayList<>();

  private PeersParser(JsonParser json) {
    this.json = json;
  }

  public static Peers parse(byte[] content) {
    try (JsonParser json = JSON.createParser(content)) {
      return new Peers(new PeersParser(json).file(), Optional.empty());
    } catch (JsonProcessingException e) {
      return broken(
          e.getLocation() == null ? 1 : e.getLocation().getLineNr(), e.getOriginalMessage());
    } catch (IOException e) {
      return broken(1, "The text is not in UTF-8, UTF-16 or UTF-32.");
    }
  }

  private static Peers broken(int line, String cause) {
    return Peers.broken(
        "All peers are refused until %s is mended. Line %d: %s"
            .formatted(PeersFile.NAME, line, Text.sentence(cause)));
  }

  private List<Peer> file() throws IOException {
    if (json.nextToken() == null) {
      return List.of();
    }
    require(
        json.currentToken() == JsonToken.START_OBJECT,
        "The file must be one object, with a key for each peer.");
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = text(json.currentName());
      if (json.nextToken() == JsonToken.VALUE_NUMBER_INT && name.equals("version")) {
        require(
            json.getLongValue() == FORMAT,
            "This release reads version " + FORMAT + " of the file only.");
      } else {
        require(!name.isEmpty(), "A peer needs a name.");
        require(
            peers.stream().noneMatch(peer -> Peer.sameName(peer.name(), name)),
            "There are two peers named " + Text.quote(name) + ".");
        peers.add(peer(name));
      }
    }
    require(json.nextToken() == null, "There is more after the closing brace.");
    return List.copyOf(peers);
  }

  private Peer peer(String name) throws IOException {
    require(
        json.currentToken() == JsonToken.START_OBJECT,
        "The entry of " + Text.quote(name) + " must be an object.");
    List<Address> addresses = List.of();
    List<Fingerprint> fingerprints = List.of();
    Optional<String> database = Optional.empty();
    List<String> indexes = List.of();
    List<String> sets = List.of();
    boolean keys = true;
    boolean diff = true;
    boolean hiddenKeys = false;
    boolean filters = true;
    List<String> protocols = Protocols.names();
    List<String> stops = StopRule.labels();
    OptionalDouble maxDistance = OptionalDouble.empty();
    double maxEpsilon = 1;
    OptionalDouble maxDelta = OptionalDouble.empty();
    long queriesPerHour = 1000;
    List<String> vaults = List.of();
    long vaultMegabytes = 1024;
    int minWireVersion = WireVersion.OLDEST.number();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      require(
          KEYS.contains(key), "Unknown key " + Text.quote(key) + ". " + Text.suggestion(key, KEYS));
      json.nextToken();
      switch (key) {
        case "address" -> addresses = each(key, Address::parse, "host:port");
        case "fingerprint" -> fingerprints = fingerprints();
        case "database" -> database = Optional.of(string(key));
        case "indexes" -> indexes = each(key, Optional::of, "a name");
        case "sets" -> sets = each(key, Optional::of, "a name");
        case "keys" -> keys = flag(key);
        case "diff" -> diff = flag(key);
        case "hiddenKeys" -> hiddenKeys = flag(key);
        case "filters" -> filters = flag(key);
        case "protocols" -> protocols = among(key, Protocols.names());
        case "stops" -> stops = among(key, StopRule.labels());
        case "maxDistance" -> maxDistance = OptionalDouble.of(number(key));
        case "maxEpsilon" -> maxEpsilon = number(key);
        case "maxDelta" -> maxDelta = OptionalDouble.of(number(key));
        case "queriesPerHour" -> queriesPerHour = wholeNumber(key);
        case "vaults" -> vaults = among(key, List.of(Policy.HOST, Policy.PROXY));
        case "minWireVersion" -> minWireVersion = wireVersion(key);
        default -> vaultMegabytes = wholeNumber(key);
      }
    }
    require(
        !fingerprints.isEmpty(),
        Text.quote(name) + " needs a 'fingerprint'. Its blindhop.identity() shows it.");
    return new Peer(
        name,
        addresses,
        fingerprints,
        database,
        new Policy(
            indexes,
            sets,
            keys,
            protocols,
            stops,
            maxDistance,
            maxEpsilon,
            maxDelta,
            queriesPerHour,
            vaults,
            vaultMegabytes,
            minWireVersion,
            diff,
            hiddenKeys,
            filters));
  }

  private int wireVersion(String key) throws IOException {
    long number = wholeNumber(key);
    requireValue(
        number <= WireVersion.NEWEST.number(),
        key,
        "at most " + WireVersion.NEWEST.number() + ", the newest that this release speaks");
    return (int) number;
  }

  private List<Fingerprint> fingerprints() throws IOException {
    List<Fingerprint> fingerprints =
        each("fingerprint", Fingerprint::parse, "sha256: and 64 hexadecimal digits");
    for (Peer other : peers) {
      require(
          Collections.disjoint(other.fingerprints(), fingerprints),
          "This fingerprint is also that of " + Text.quote(other.name()) + ".");
    }
    return fingerprints;
  }

  private List<String> among(String key, List<String> known) throws IOException {
    return each(
        key,
        value -> Optional.of(value.toLowerCase(Locale.ROOT)).filter(known::contains),
        "one of " + Text.list(known));
  }

  /** One string or a list of them. */
  private <T> List<T> each(String key, Function<String, Optional<T>> parser, String form)
      throws IOException {
    boolean isList = json.currentToken() == JsonToken.START_ARRAY;
    List<T> values = new ArrayList<>();
    while (isList ? json.nextToken() != JsonToken.END_ARRAY : values.isEmpty()) {
      Optional<T> value = parser.apply(string(key));
      requireValue(value.isPresent(), key, form);
      values.add(value.orElseThrow());
    }
    return List.copyOf(values);
  }

  private String string(String key) throws IOException {
    requireValue(json.currentToken() == JsonToken.VALUE_STRING, key, "text in double quotes");
    return text(json.getText());
  }

  private static String text(String written) {
    return Normalizer.normalize(written.strip(), Normalizer.Form.NFC);
  }

  private boolean flag(String key) throws IOException {
    requireValue(json.currentToken().isBoolean(), key, "true or false, without quotes");
    return json.getBooleanValue();
  }

  private double number(String key) throws IOException {
    boolean valid =
        json.currentToken().isNumeric()
            && json.getDoubleValue() >= 0
            && Double.isFinite(json.getDoubleValue());
    requireValue(valid, key, "a number of at least 0, without quotes");
    return json.getDoubleValue();
  }

  private long wholeNumber(String key) throws IOException {
    double value = number(key);
    requireValue(value == Math.rint(value), key, "a whole number");
    return (long) value;
  }

  private void requireValue(boolean holds, String key, String form) throws IOException {
    if (!holds) {
      require(
          false, "'%s' must be %s, but has %s.".formatted(key, form, Text.quote(json.getText())));
    }
  }

  private void require(boolean holds, String complaint) throws IOException {
    if (!holds) {
      throw new JsonParseException(json, complaint, json.currentTokenLocation());
    }
  }
}
