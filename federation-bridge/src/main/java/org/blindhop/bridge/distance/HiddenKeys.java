package org.blindhop.bridge.distance;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.blindhop.bridge.agreement.Revision;
import org.blindhop.bridge.agreement.SharedMatch;
import org.blindhop.bridge.query.BankView;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.query.EndName;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.SharedVertices;
import org.blindhop.protocols.graph.Terminal;
import org.blindhop.protocols.graph.Width;
import org.blindhop.protocols.oblivious.Lifetime;

/**
 * Ends that the answerer is not told. Each of its nodes is a vertex, and each hidden key is one at
 * the asker. They are matched as shared nodes are, so a key's vertex is as near as its node. An
 * absent key has no partner, and is never reached.
 */
final class HiddenKeys {
  private final KnownGraph known;
  private final List<String> keys;
  private final int first;
  private final SharedVertices vertices;

  private HiddenKeys(Revision revision, KnownGraph known, GraphKind kind, Ends ends) {
    Session session = revision.session();
    Party self = session.self();
    Both<Integer> firsts =
        revision
            .shared()
            .map(matched -> Both.seenBy(self, matched.ourKeys().size(), matched.theirCount()))
            .orElse(new Both<>(0, 0));
    Both<Integer> counts =
        new Both<>(
            kind.hiddenEnds(), known.graph().shapes().answerer().boundary() - firsts.answerer());
    if (counts.answerer()
        > SharedMatch.MAX_KEYS
            + revision.cut().keys().answerer().size()
            + revision.index().publicPart().keys().size()) {
      throw new AbortException("The peer announced more nodes than may be.");
    }
    this.known = known;
    this.first = firsts.asker();
    List<String> offered;
    if (self == Party.ASKER) {
      keys =
          ends.all()
              .map(End::name)
              .filter(name -> name.kind() == EndName.Kind.KEY)
              .map(EndName::name)
              .distinct()
              .toList();
      offered =
          Stream.concat(keys.stream(), Stream.generate(() -> BankView.VACANT))
              .limit(counts.asker())
              .toList();
    } else {
      keys = List.of();
      offered = known.ourKeys().subList(firsts.answerer(), known.ourKeys().size());
    }
    this.vertices =
        SharedMatch.match(
            session,
            revision.index().watch(),
            SharedMatch.items(session, offered),
            counts.of(self.other()),
            firsts,
            Lifetime.SHORT);
  }

  /** Both parties run this at once. Empty if the query hides no key. */
  static Optional<HiddenKeys> of(Revision revision, KnownGraph known, Ends ends) {
    return Optional.of(known.kind())
        .filter(kind -> kind.hiddenEnds() > 0)
        .map(kind -> new HiddenKeys(revision, known, kind, ends));
  }

  SharedVertices vertices() {
    return vertices;
  }

  /** Empty unless we are the asker and the end is a hidden key. */
  Optional<Terminal> terminalOf(End end, Width width) {
    if (end.name().kind() != EndName.Kind.KEY || keys.isEmpty()) {
      return Optional.empty();
    }
    int own = first + keys.indexOf(end.name().name());
    // The peer knows our boundary nodes too, so a key may name one of those.
    int onCut = known.ourKeys().lastIndexOf(end.name().name());
    return Optional.of(
        Terminal.ours(
            width,
            known.graph().vertices(),
            vertex ->
                vertex == own || (vertex == onCut && onCut >= first) ? 0 : Distances.UNREACHABLE));
  }
}
