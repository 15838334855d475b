package org.blindhop.bridge.wire;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.blindhop.bridge.query.BankView;
import org.blindhop.bridge.query.Crossing;
import org.blindhop.bridge.query.EndName;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.query.Question;
import org.blindhop.protocols.hops.Reach;
import org.blindhop.protocols.hops.SweepKind;

/** The control messages. Their type names and field names are the wire protocol. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Message.Hello.class, name = "hello"),
  @JsonSubTypes.Type(value = Message.Ask.class, name = "ask"),
  @JsonSubTypes.Type(value = Message.Accept.class, name = "accept"),
  @JsonSubTypes.Type(value = Message.Refusal.class, name = "refusal"),
  @JsonSubTypes.Type(value = Message.Diff.class, name = "diff"),
  @JsonSubTypes.Type(value = Message.CutPage.class, name = "cutPage"),
  @JsonSubTypes.Type(value = Message.Check.class, name = "check"),
  @JsonSubTypes.Type(value = Message.Allowed.class, name = "allowed"),
  @JsonSubTypes.Type(value = Message.Refill.class, name = "refill"),
  @JsonSubTypes.Type(value = Message.Prepare.class, name = "prepare"),
  @JsonSubTypes.Type(value = Message.Proceed.class, name = "proceed"),
  @JsonSubTypes.Type(VaultMessage.class)
})
public sealed interface Message
    permits Message.Hello,
        Message.Ask,
        Message.Accept,
        Message.Refusal,
        Message.Diff,
        Message.CutPage,
        Message.Check,
        Message.Allowed,
        Message.Refill,
        Message.Prepare,
        Message.Proceed,
        VaultMessage {

  /** The first message each way. Its form never changes, so any two releases can read it. */
  record Hello(List<Integer> wireVersions, String organization, String release)
      implements Message {}

  /**
   * Asks for a run.
   *
   * @param queryId random; it ties the two banks' audit entries together
   * @param graphId names the correlations that the asker holds for this index, or will make
   * @param stubs an end of the asker's is, or includes, a node of the answerer's. It is told only
   *     where that decides the schedule
   */
  record Ask(
      UUID queryId,
      QueryOptions options,
      List<EndName> sources,
      List<EndName> targets,
      IndexFacts facts,
      UUID graphId,
      boolean stubs)
      implements Message {
    public Ask {
      if (sources.isEmpty() || targets.isEmpty()) {
        throw new IllegalArgumentException("A query needs a source and a target.");
      }
      Question.checkPairs(sources.size(), targets.size());
      if (sources.stream().anyMatch(EndName::isRemote)
          && targets.stream().anyMatch(EndName::isRemote)) {
        throw new IllegalArgumentException("Both ends of a pair are remote.");
      }
    }

    public Ask with(IndexFacts other) {
      return new Ask(queryId, options, sources, targets, other, graphId, stubs);
    }

    public List<EndName> ends() {
      return Stream.concat(sources.stream(), targets.stream()).toList();
    }

    public int pairs() {
      return sources.size() * targets.size();
    }
  }

  /**
   * Agrees to an {@link Ask}, a {@link Diff} or a {@link Prepare}.
   *
   * @param resumed the answerer still holds its half of the correlations that were named
   * @param stubs as in {@link Ask}, for the answerer's ends
   */
  record Accept(IndexFacts facts, boolean resumed, boolean stubs) implements Message {}

  /**
   * Asks to agree on a graph before any query, so that its masks can be made. From version 3 on.
   *
   * @param inReturn the answerer's own such request brought this one about
   * @param folded the sweeps that get new bases; none for those of the usual query
   */
  record Prepare(
      UUID queryId,
      String index,
      IndexFacts facts,
      UUID graphId,
      boolean inReturn,
      List<Sweep> folded)
      implements Message {
    /** Each may make the answerer lay out its whole graph. */
    public static final int MAX_SWEEPS = 12;

    public Prepare {
      if (folded.size() > MAX_SWEEPS) {
        throw new IllegalArgumentException("A fold has too many sweeps.");
      }
    }
  }

  /** A sweep, and the kind of joint graph that it belongs to. */
  record Sweep(boolean reversed, BankView.Form form, Reach part, SweepKind kind) {
    public Sweep {
      if (form == BankView.Form.CONTRACTED || kind.reach().hops() > part.hops()) {

        throw new IllegalArgumentException("No query has such a sweep.");
      }
    }

    public boolean isForFilters() {
      return form == BankView.Form.PLAIN;
    }
  }

  /**
   * Follows an {@link Accept} once the cuts are matched, in place of a {@link Refusal}. From
   * version 3 on.
   */
  record Proceed() implements Message {}

  /** Turns a request down, by policy or because it cannot be served. It names nothing private. */
  record Refusal(boolean byPolicy, String reason) implements Message {}

  /** Asks for the answerer's cut, if it differs from the asker's. */
  record Diff(UUID queryId, String index, IndexFacts facts) implements Message {}

  /** Some of the arcs of a cut, as their sender sees them. */
  record CutPage(List<Crossing> outgoing, List<Crossing> incoming) implements Message {}

  /** Asks what we may ask. */
  record Check() implements Message {}

  /** Answers a {@link Check}. */
  record Allowed(Map<String, Object> policy, long queriesLeft) implements Message {}

  /** Offers memory for one more portion of correlations. The reply says how much both can spare. */
  record Refill(UUID graphId, long allowanceBytes) implements Message {}
}
