package org.blindhop.bridge.agreement;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.UUID;
import java.util.stream.Stream;
import org.blindhop.bridge.connection.Conversation;
import org.blindhop.bridge.connection.Pool;
import org.blindhop.bridge.query.IndexWatch;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.bridge.wire.IndexFacts;
import org.blindhop.bridge.wire.Message;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.engine.Stocks;
import org.blindhop.protocols.graph.Memo;

/**
 * All that both ends of a connection hold under one id for one index, from wire version 3 on. It
 * outlives commits.
 */
public final class Agreement implements Pool {
  private final UUID id;
  private final Session session;
  private final IndexWatch watch;
  private final String peerIndex;
  private final CutMatch cuts;
  private final SharedMatch shared;
  private final Stocks lasting = new Stocks();
  private final Memo memo = new Memo();
  private Optional<Revision> revision = Optional.empty();
  private boolean sharedAreStale;
  private volatile boolean superseded;

  private Agreement(UUID id, Session session, IndexWatch watch, String peerIndex) {
    this.id = id;
    this.session = session;
    this.watch = watch;
    this.peerIndex = peerIndex;
    this.cuts = new CutMatch(session);
    this.shared = new SharedMatch(session);
  }

  /** The one for an index of ours, where the answerer's is named {@code peerIndex}. */
  public static Optional<Agreement> heldBy(
      Conversation conversation, SharedIndex index, String peerIndex) {
    return conversation
        .pools(Agreement.class)
        .filter(
            held ->
                held.watch.equals(index.watch())
                    && held.peerIndex.equals(peerIndex)
                    && held.isCurrent())
        .findFirst();
  }

  /** The asker's side, once the answerer has said whether it still holds its half. */
  public static Agreement accepted(
      Conversation conversation,
      UUID id,
      Optional<Agreement> held,
      Message.Accept accept,
      SharedIndex index,
      String peerIndex) {
    return accept.resumed()
        ? held.orElseThrow(() -> new AbortException("It resumed a graph that we do not hold."))
        : begin(conversation, id, index, peerIndex);
  }

  /** The answerer's side. It sends its reply, which says whether it still holds its half. */
  public static Agreement accept(
      Conversation conversation, UUID id, SharedIndex index, String name, boolean stubs) {
    Optional<Agreement> held = heldBy(conversation, index, name).filter(old -> old.id.equals(id));
    conversation.wire().tell(new Message.Accept(IndexFacts.of(index), held.isPresent(), stubs));
    return held.orElseGet(() -> begin(conversation, id, index, name));
  }

  /** Both parties run this at once. It replaces what was held for the same index. */
  private static Agreement begin(
      Conversation conversation, UUID id, SharedIndex index, String peerIndex) {
    heldBy(conversation, index, peerIndex).ifPresent(conversation::forget);
    Agreement fresh = new Agreement(id, conversation.session(), index.watch(), peerIndex);
    conversation.keep(fresh);
    return fresh;
  }

  /**
   * Both parties run this at once. It takes no round if neither index has changed.
   *
   * @param allowStale the latest match of shared nodes will do
   */
  public Revision update(SharedIndex index, IndexFacts theirs, boolean allowStale) {
    Optional<Revision> same =
        revision.filter(
            last -> last.index().version().equals(index.version()) && last.theirs().equals(theirs));
    if (same.isPresent() && (allowStale || !sharedAreStale)) {
      return same.get();
    }
    AgreedCut matched = cuts.update(index.liveCut());
    AgreedCut cut = index.traits().weighted() ? matched.lightestOfEachPair() : matched;
    boolean shares = index.features().shares();
    // A match of hubs takes in the cut, so an older one would not fit it.
    sharedAreStale =
        shares && allowStale && shared.latest().isPresent() && !index.features().hubs();
    if (shares && !sharedAreStale) {
      shared.update(index, cut);
    }
    revision =
        Optional.of(
            new Revision(session, index, theirs, cut, shared.latest().filter(unused -> shares)));
    return revision.get();
  }

  /** See {@link Settling#count}. It is for the latest update. */
  public long countUnmatched(OptionalDouble limitSeconds, long begunAt) {
    return new Settling(session, cuts, revision.orElseThrow().index().liveCut(), begunAt)
        .count(limitSeconds, watch::noteUnmatched);
  }

  public boolean isSparse() {
    return cuts.isSparse();
  }

  /** The correlations that outlive a revision. */
  public Stocks lasting() {
    return lasting;
  }

  public Memo memo() {
    return memo;
  }

  /** Another connection has taken over, with new bases. */
  public void supersede() {
    superseded = true;
  }

  @Override
  public UUID id() {
    return id;
  }

  @Override
  public boolean isCurrent() {
    return watch.isOpen() && !superseded;
  }

  @Override
  public Stocks stocks() {
    return stocksWith(revision);
  }

  /**
   * The revision's come last, so the two parties agree on the first that is short, or one finds
   * none.
   */
  @Override
  public Stocks worthRefilling() {
    return stocksWith(revision.filter(last -> last.index().isCurrent()));
  }

  private Stocks stocksWith(Optional<Revision> last) {
    return Stocks.of(
        Stream.of(
                Optional.of(lasting),
                shared.latest().map(matched -> matched.vertices().stocks()),
                last.map(Revision::stocks))
            .flatMap(Optional::stream)
            .toList());
  }
}
