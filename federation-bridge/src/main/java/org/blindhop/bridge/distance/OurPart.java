package org.blindhop.bridge.distance;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.blindhop.bridge.agreement.Revision;
import org.blindhop.bridge.agreement.SharedMatch;
import org.blindhop.bridge.query.BankView;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.graph.PrivateGraph;

/**
 * Our private graph for one kind of query.
 *
 * @param keys by boundary vertex
 * @param unnamed how many of them come before our side of the cut: the shared nodes, and under
 *     {@code hideKeys} a vertex for each of the asker's hidden keys and each of the answerer's
 *     nodes
 */
record OurPart(BankView view, List<String> keys, int unnamed, PrivateGraph graph) {
  /** Throws {@link IllegalArgumentException} if it is too large. */
  static OurPart of(
      SharedIndex index,
      GraphKind kind,
      List<String> unnamed,
      List<String> onCut,
      Set<String> barred) {
    List<String> keys =
        Stream.concat(unnamed.stream(), index.publicPart().namedVertices(onCut).stream()).toList();
    BankView view = index.view(keys, barred);
    return new OurPart(
        view,
        keys,
        unnamed.size(),
        kind.protocol().partOf(view.part(kind.form(), kind.longestRun())));
  }

  static OurPart of(Revision revision, GraphKind kind) {
    Party self = revision.session().self();
    List<String> onCut = revision.cut().keys().of(self);
    // A node that was matched may since have become our own.
    Set<String> stillShared = new HashSet<>(revision.index().sharedKeys());
    List<String> unnamed =
        new ArrayList<>(revision.shared().map(SharedMatch.Matched::ourKeys).orElse(List.of()));
    unnamed.replaceAll(key -> stillShared.contains(key) ? key : BankView.VACANT);
    if (kind.hiddenEnds() > 0 && self == Party.ASKER) {
      unnamed.addAll(Collections.nCopies(kind.hiddenEnds(), BankView.VACANT));
    } else if (kind.hiddenEnds() > 0) {
      Set<String> placed = new HashSet<>(revision.index().publicPart().namedVertices(onCut));
      placed.addAll(unnamed);
      SharedMatch.padded(revision.index().ownKeys(), false)
          .forEach(key -> unnamed.add(placed.contains(key) ? BankView.VACANT : key));
    }
    return of(revision.index(), kind, unnamed, onCut, revision.barred());
  }
}
