package org.blindhop.bridge.distance;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.blindhop.bridge.agreement.Agreement;
import org.blindhop.bridge.agreement.Revision;
import org.blindhop.bridge.agreement.SharedMatch;
import org.blindhop.bridge.audit.AuditEntry;
import org.blindhop.bridge.audit.AuditTrail;
import org.blindhop.bridge.connection.Conversation;
import org.blindhop.bridge.connection.OutgoingRequests;
import org.blindhop.bridge.query.Answer;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.query.EndName;
import org.blindhop.bridge.query.LocalEnd;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.query.Question;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.wire.IndexFacts;
import org.blindhop.bridge.wire.Message;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.graph.SealedResult;

/** Our distance queries. Each runs on its caller's thread. */
public final class DistanceAsker {
  private static final int HANDSHAKE_ROUNDS = 2;

  private final AuditTrail trail;
  private final OutgoingRequests requests;
  private final Folds folds;

  public DistanceAsker(AuditTrail trail, OutgoingRequests requests, Folds folds) {
    this.trail = trail;
    this.requests = requests;
    this.folds = folds;
  }

  public Answer ask(Caller caller, Question question) {
    SharedIndex index = question.index();
    Ends ends = Ends.of(question);
    AuditEntry entry = trail.outgoing(UUID.randomUUID(), index.peer(), "distance", caller);
    entry.asks(question.options(), ends.all().map(End::name).toList());
    Message.Ask draft =
        request(entry, question, question.options(), IndexFacts.of(index), entry.queryId(), false);
    refuseIf(Conflicts.ofOptions(draft).or(() -> Conflicts.ofSize(index, false, "The index")));
    return requests.send(
        index.peer(),
        conversation ->
            Agreement.heldBy(conversation, index, question.options().peerIndex()).isPresent(),
        caller.cancellation(),
        entry,
        (conversation, attempt) -> {
          refuseIf(Conflicts.ofVersion(draft, draft.facts(), conversation.version()));
          boolean stubs = RunPlan.dependsOnStubs(draft, conversation.version()) && ends.hasStub();
          return conversation.computing(
              () -> run(conversation, attempt, entry, caller, question, stubs));
        });
  }

  private Answer run(
      Conversation conversation,
      OutgoingRequests.Attempt attempt,
      AuditEntry entry,
      Caller caller,
      Question question,
      boolean stubs) {
    long roundsBefore = conversation.rounds();
    Staged staged =
        conversation.version() == WireVersion.V2
            ? stageWholeCuts(conversation, attempt, entry, question)
            : stage(conversation, attempt, entry, question, stubs);
    Ends ends = Ends.of(question);
    SealedResult result = staged.compute(conversation, entry, ends);
    long[] distances = result.open().orElseThrow();
    attempt.used(staged.pool());
    RunPlan plan = staged.run().plan();
    if (staged.pool() instanceof Agreement agreement) {
      folds.consider(caller.index(), question.options().peerIndex(), question.index(), agreement);
    }
    return new Answer(
        IntStream.range(0, distances.length)
            .mapToObj(pair -> distances[plan.runPair(pair)])
            .toList(),
        plan.decimals(),
        plan.shape().width().largest(),
        result.iterations(),
        HANDSHAKE_ROUNDS + conversation.rounds() - roundsBefore,
        entry.bytes(),
        staged.unmatched(),
        staged
            .revision()
            .filter(revision -> question.index().features().shares())
            .flatMap(Revision::shared)
            .map(SharedMatch.Matched::at),
        staged.revision().flatMap(revision -> doubtAbout(ends, revision)));
  }

  private static Message.Ask request(
      AuditEntry entry,
      Question question,
      QueryOptions options,
      IndexFacts facts,
      UUID graphId,
      boolean stubs) {
    Function<List<End>, List<EndName>> names =
        ends ->
            ends.stream()
                .map(end -> options.hideKeys() ? end.name().hidden() : end.name())
                .toList();
    return new Message.Ask(
        entry.queryId(),
        options,
        names.apply(question.sources()),
        names.apply(question.targets()),
        facts,
        graphId,
        stubs);
  }

  private static Staged stage(
      Conversation conversation,
      OutgoingRequests.Attempt attempt,
      AuditEntry entry,
      Question question,
      boolean stubs) {
    SharedIndex index = question.index();
    String peerIndex = question.options().peerIndex();
    Optional<Agreement> held = Agreement.heldBy(conversation, index, peerIndex);
    Message.Ask ask =
        request(
            entry,
            question,
            question.options(),
            IndexFacts.of(index),
            held.map(Agreement::id).orElseGet(UUID::randomUUID),
            stubs);
    Message.Accept accept = attempt.propose(ask, Message.Accept.class);
    Conflicts.check(ask, accept.facts(), conversation.version());
    entry.starts(ask.pairs(), false);
    Agreement agreement =
        Agreement.accepted(conversation, ask.graphId(), held, accept, index, peerIndex);
    return attempt.confirmed(
        () ->
            Staged.audited(
                conversation,
                entry,
                () ->
                    Staged.on(
                        agreement,
                        index,
                        accept.facts(),
                        ask,
                        stubs || accept.stubs(),
                        entry.begunAt())));
  }

  private static Staged stageWholeCuts(
      Conversation conversation,
      OutgoingRequests.Attempt attempt,
      AuditEntry entry,
      Question question) {
    SharedIndex index = question.index();
    QueryOptions options = question.options().toldIn(WireVersion.V2);
    AgreedGraph.Offer ours =
        AgreedGraph.Offer.of(
            conversation,
            index,
            request(entry, question, options, IndexFacts.of(index), entry.queryId(), false));
    Optional<AgreedGraph> held = AgreedGraph.heldBy(conversation, index, ours.kind());
    Message.Ask ask =
        request(
            entry,
            question,
            options,
            ours.facts(),
            held.map(AgreedGraph::id).orElseGet(UUID::randomUUID),
            false);
    Message.Accept accept = attempt.propose(ask, Message.Accept.class);
    Conflicts.check(ask, accept.facts(), WireVersion.V2);
    RunPlan.ofWholeCuts(ask, accept.facts());
    entry.starts(ask.pairs(), !ours.facts().hasSameCutAs(accept.facts()));
    AgreedGraph graph =
        accept.resumed()
            ? held.filter(old -> old.isWith(accept.facts()))
                .orElseThrow(() -> new AbortException("It resumed a graph that we do not hold."))
            : AgreedGraph.agree(conversation, ask.graphId(), ours, accept.facts());
    return Staged.on(graph, ask);
  }

  /** An end that the agreed graph does not have would give a null that says nothing of the data. */
  private static Optional<String> doubtAbout(Ends ends, Revision revision) {
    List<String> named = revision.cut().keys().answerer();
    for (LocalEnd end : ends.all().flatMap(each -> each.local().stream()).toList()) {
      if (end.key().filter(revision.barred()::contains).isPresent()) {
        return Optional.of(
            "The peer's excludeLabels leave out the node %s, so it cannot be an endpoint. Ask about another, or agree with the peer on what to exclude."
                .formatted(Text.quote(end.key().orElseThrow())));
      }
      if (end.key().filter(key -> end.hasStubOnCut() && !named.contains(key)).isPresent()) {
        return Optional.of(
            "The node %1$s is the peer's, and the peer has none of its relationships with our nodes yet. To name it to the peer, pass {remote: %1$s}."
                .formatted(Text.quote(end.key().orElseThrow())));
      }
    }
    return Optional.empty();
  }

  private static void refuseIf(Optional<String> reason) {
    if (reason.isPresent()) {
      throw new IllegalArgumentException(reason.get());
    }
  }
}
