package org.blindhop.bridge.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.blindhop.protocols.AbortException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessageCodecTest {
  /** Wire version 2, as it must stay. */
  private static final String ASK =
      """
      {"type":"ask","queryId":"00000000-0000-0000-0000-000000000001",\
      "options":{"peerIndex":"p","protocol":"privhop","stop":"bounded","maxDistance":6.0,"epsilon":1.0,\
      "delta":null,"intersect":false,"allowStale":false},\
      "sources":[{"kind":"ASKERS","name":""}],"targets":[{"kind":"SET","name":"flagged"}],\
      "facts":{"version":"v","traits":{"orientation":"UNDIRECTED","weighted":false,"normalizeKeys":false,"decimals":0},\
      "shape":{"boundary":3,"hidden":0,"arcs":16},"cutArcs":8,"leavingDigest":"l","enteringDigest":"e",\
      "publicGraph":{"nodes":0,"arcs":0,"decimals":0,"digest":"d"}},\
      "graphId":"00000000-0000-0000-0000-000000000002"}""";

  /** The same, with all that later versions add. */
  private static final String LATEST_ASK =
      """
      {"type":"ask","queryId":"00000000-0000-0000-0000-000000000001",\
      "options":{"peerIndex":"p","protocol":"privhop","stop":"bounded","maxDistance":6.0,"epsilon":1.0,\
      "delta":null,"intersect":false,"allowStale":false,"settleSeconds":60.0,\
      "filter":{"since":null,"until":null,"minAmount":null,"timeOrdered":false},"hideKeys":false},\
      "sources":[{"kind":"ASKERS","name":""}],"targets":[{"kind":"SET","name":"flagged"}],\
      "facts":{"version":"v","traits":{"orientation":"UNDIRECTED","weighted":false,"normalizeKeys":false,"decimals":0},\
      "shape":{"boundary":3,"hidden":0,"arcs":16},"cutArcs":8,"leavingDigest":"l","enteringDigest":"e",\
      "publicGraph":{"nodes":0,"arcs":0,"decimals":0,"digest":"d"},\
      "features":{"times":"NONE","amounts":false,"excludes":false,"shares":false,"hubs":false}},\
      "graphId":"00000000-0000-0000-0000-000000000002","stubs":false}""";

  private static Message decode(String json) {
    return MessageCodec.decode(json.getBytes(UTF_8));
  }

  @Test
  void aQueryHasExactlyThesePublicFields() {
    assertThat(new String(MessageCodec.encode(decode(ASK)), UTF_8)).isEqualTo(LATEST_ASK);
  }

  @Test
  void readsAQueryOfWireVersion2() {
    assertThat(decode(ASK)).isEqualTo(decode(LATEST_ASK));
  }

  @Test
  void skipsFieldsOfALaterRelease() {
    assertThat(
            decode(
                "{\"type\":\"hello\",\"wireVersions\":[1,2],\"organization\":\"b\",\"release\":\"9\",\"more\":{}}"))
        .isEqualTo(new Message.Hello(List.of(1, 2), "b", "9"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "arcs":16        | "arcs":2000000000
          "boundary":3     | "boundary":-1
          "cutArcs":8      | "cutArcs":2000000000
          "decimals":0     | "decimals":7
          "epsilon":1.0    | "epsilon":1e-9
          "stop":"bounded" | "stop":"never"
          "version":"v"    | "version":null
          "kind":"ASKERS"  | "kind":"KEY"
          "type":"ask"     | "type":"java.lang.Runtime"
          "sources":[      | "sources":[null,
          """)
  void refusesWhatIsPastALimitOrMakesNoSense(String sound, String unsound) {
    assertThat(ASK).contains(sound);
    assertThatThrownBy(() -> decode(ASK.replace(sound, unsound)))
        .isInstanceOf(AbortException.class);
  }
}
