package org.blindhop.bridge.distance;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.bridge.audit.AuditEntry;
import org.blindhop.bridge.audit.AuditTrail;
import org.blindhop.bridge.connection.Conversation;
import org.blindhop.bridge.connection.OutgoingRequests;
import org.blindhop.bridge.query.Answer;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.query.CutDifference;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.query.EndName;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.query.Question;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.bridge.wire.IndexFacts;
import org.blindhop.bridge.wire.Message;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.blindhop.protocols.graph.SealedResult;

/** Our distance queries and comparisons of the cut. Each runs on its caller's thread. */
public final class DistanceAsker {
  private static final int HANDSHAKE_ROUNDS = 2;

  private final AuditTrail trail;
  private final OutgoingRequests requests;

  public DistanceAsker(AuditTrail trail, OutgoingRequests requests) {
    this.trail = trail;
    this.requests = requests;
  }

  public Answer ask(Caller caller, Question question) {
    AuditEntry entry =
        trail.outgoing(UUID.randomUUID(), question.index().peer(), "distance", caller);
    entry.asks(
        question.options(),
        Stream.concat(question.sources().stream(), question.targets().stream())
            .map(End::name)
            .toList());
    return requests.send(
        question.index().peer(),
        caller.cancellation(),
        entry,
        (conversation, attempt) -> run(conversation, question, entry, attempt));
  }

  private Answer run(
      Conversation conversation,
      Question question,
      AuditEntry entry,
      OutgoingRequests.Attempt attempt) {
    SharedIndex index = question.index();
    List<EndName> sources = question.sources().stream().map(End::name).toList();
    List<EndName> targets = question.targets().stream().map(End::name).toList();
    boolean reversed =
        index.traits().directed()
            && RunPlan.sweepsBackwards(
                sources, targets, question.options(), conversation.version());
    DistanceProtocol protocol = QueryOptions.protocolNamed(question.options().protocol());
    Optional<AgreedGraph> held = AgreedGraph.heldBy(conversation, index, protocol, reversed);
    IndexFacts facts = IndexFacts.of(index, protocol);
    boolean stubsMatter = RunPlan.dependsOnStubs(question.options(), facts, conversation.version());
    Message.Ask ask =
        new Message.Ask(
            entry.queryId(),
            question.options().toldIn(conversation.version()),
            sources,
            targets,
            facts,
            held.map(AgreedGraph::id).orElseGet(UUID::randomUUID),
            stubsMatter && RunPlan.hasStub(question.sources(), question.targets()));
    long roundsBefore = conversation.rounds();
    Message.Accept accept = attempt.propose(ask, Message.Accept.class);
    RunPlan plan = RunPlan.of(ask, accept.facts(), conversation.version());
    entry.starts(plan.shape(), !ask.facts().hasSameCutAs(accept.facts()));
    AgreedGraph graph =
        AgreedGraph.accepted(conversation, ask.graphId(), held, index, accept, plan);

    SealedResult result =
        entry.computes(
            conversation.session(),
            () ->
                conversation.computing(
                    () ->
                        graph.compute(
                            plan,
                            question.sources(),
                            question.targets(),
                            question.direct(),
                            stubsMatter && !ask.stubs() && !accept.stubs())));

    long[] distances = result.open().orElseThrow();
    attempt.used(graph);
    return new Answer(
        IntStream.range(0, distances.length)
            .mapToObj(pair -> distances[plan.runPair(pair)])
            .toList(),
        plan.decimals(),
        plan.shape().width().largest(),
        result.iterations(),
        HANDSHAKE_ROUNDS + conversation.rounds() - roundsBefore,
        entry.bytes(),
        graph.unmatchedRelationships());
  }

  public List<CutDifference> diff(Caller caller, SharedIndex index, String peerIndex) {
    AuditEntry entry = trail.outgoing(UUID.randomUUID(), index.peer(), "diff", caller);
    return requests.send(
        index.peer(),
        caller.cancellation(),
        entry,
        (conversation, attempt) -> {
          IndexFacts ours = IndexFacts.ofCut(index);
          IndexFacts theirs =
              attempt
                  .propose(new Message.Diff(entry.queryId(), peerIndex, ours), Message.Accept.class)
                  .facts();
          entry.discloses("sizes");
          if (ours.hasSameCutAs(theirs)) {
            return List.of();
          }
          entry.discloses("cut");
          return CutDifference.between(
              index.cut(),
              conversation.wire().receiveCut(theirs),
              index.traits().directed(),
              index.peer());
        });
  }
}
