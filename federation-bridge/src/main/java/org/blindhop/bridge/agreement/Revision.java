package org.blindhop.bridge.agreement;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.bridge.wire.IndexFacts;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.engine.Stocks;
import org.blindhop.protocols.graph.Memo;

/** What two versions of the banks' indexes have in common. It lasts until one of them changes. */
public final class Revision {
  private final Session session;
  private final SharedIndex index;
  private final IndexFacts theirs;
  private final AgreedCut cut;
  private final Set<String> barred;
  private final Optional<SharedMatch.Matched> shared;
  private final Stocks stocks = new Stocks();
  private final Memo memo = new Memo();

  /**
   * Both parties run this at once. If either has {@code excludeLabels}, each names the boundary
   * nodes that it excludes.
   */
  public Revision(
      Session session,
      SharedIndex index,
      IndexFacts theirs,
      AgreedCut cut,
      Optional<SharedMatch.Matched> shared) {
    this.session = session;
    this.index = index;
    this.theirs = theirs;
    this.shared = shared;
    this.barred =
        index.features().excludes() || theirs.features().excludes()
            ? swapExclusions(cut)
            : Set.of();
    this.cut = cut.without(barred);
    index.watch().notePeerExcludes(theirs.features().excludes());
  }

  private Set<String> swapExclusions(AgreedCut whole) {
    List<String> keys =
        Stream.concat(whole.keys().asker().stream(), whole.keys().answerer().stream()).toList();
    Bits ours = Bits.of(keys.size(), i -> index.liveCut().excludes(keys.get(i)));
    Bits named = Bits.wrap(session.link().exchange(ours.words(), ours.words().length), keys.size());
    return IntStream.range(0, keys.size())
        .filter(i -> ours.get(i) || named.get(i))
        .mapToObj(keys::get)
        .collect(Collectors.toSet());
  }

  public Session session() {
    return session;
  }

  public SharedIndex index() {
    return index;
  }

  public IndexFacts theirs() {
    return theirs;
  }

  /** Without the links at nodes that either bank excludes. */
  public AgreedCut cut() {
    return cut;
  }

  /** The boundary nodes that either bank excludes. */
  public Set<String> barred() {
    return barred;
  }

  public Optional<SharedMatch.Matched> shared() {
    return shared;
  }

  /** The unit of the joint graph's weights. */
  public int decimals() {
    return IndexFacts.of(index).decimalsWith(theirs);
  }

  /** The correlations that suit this revision alone. */
  public Stocks stocks() {
    return stocks;
  }

  public Memo memo() {
    return memo;
  }
}
