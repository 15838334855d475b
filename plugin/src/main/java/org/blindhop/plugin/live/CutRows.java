package org.blindhop.plugin.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.bridge.query.CutLink;
import org.blindhop.bridge.query.LiveCut;
import org.blindhop.bridge.query.Payment;
import org.blindhop.plugin.data.Orientation;

/**
 * The cut of one version: each relationship between a node of ours and a stub, in the rows of both.
 */
public final class CutRows implements LiveCut {
  private final Orientation orientation;
  private final LiveNodes nodes;
  private final Rows<CutPayment> rows;
  private final Removals removals;
  private final long watchedSince;

  CutRows(
      Orientation orientation,
      LiveNodes nodes,
      Rows<CutPayment> rows,
      Removals removals,
      long watchedSince) {
    this.orientation = orientation;
    this.nodes = nodes;
    this.rows = rows;
    this.removals = removals;
    this.watchedSince = watchedSince;
  }

  Rows<CutPayment> rows() {
    return rows;
  }

  /** The next version, which remembers the links that it has lost. */
  CutRows followedBy(LiveNodes laterNodes, Rows<CutPayment> laterRows, long millis) {
    Set<CutLink> lost = new HashSet<>();
    List<CutLink> added = new ArrayList<>();
    new CutRows(orientation, laterNodes, laterRows, removals, watchedSince)
        .changesSince(Optional.of(this), lost::add, added::add);
    added.forEach(lost::remove);
    return new CutRows(
        orientation, laterNodes, laterRows, removals.with(lost, millis), watchedSince);
  }

  public boolean touches(int node) {
    return rows.at(node).size() > 0;
  }

  /** Our nodes on the cut. */
  public IntStream boundary() {
    return rows.differences(Rows.none()).filter(node -> !nodes.isStub(node));
  }

  public Stream<CutLink> links() {
    return boundary().boxed().flatMap(node -> linksAt(node).stream());
  }

  CutLink.Way wayOf(boolean paidByUs) {
    return orientation == Orientation.UNDIRECTED
        ? CutLink.Way.BOTH
        : paidByUs == (orientation == Orientation.NATURAL) ? CutLink.Way.OUT : CutLink.Way.IN;
  }

  private Set<CutLink> linksAt(int node) {
    Set<CutLink> links = new HashSet<>();
    forEachAt(node, (link, payment) -> links.add(link));
    return links;
  }

  /** A stub has none, since each link belongs to our end of it. */
  private void forEachAt(int node, BiConsumer<CutLink, CutPayment> action) {
    Row<CutPayment> row = rows.at(node);
    for (int entry = 0; entry < row.size() && !nodes.isStub(node); entry++) {
      CutPayment each = row.value(entry);
      action.accept(
          new CutLink(
              nodes.key(node),
              nodes.key(row.other(entry)),
              wayOf(each.paidByUs()),
              each.payment().weight()),
          each);
    }
  }

  @Override
  public void changesSince(
      Optional<LiveCut> other, Consumer<CutLink> removed, Consumer<CutLink> added) {
    Optional<CutRows> earlier = other.map(CutRows.class::cast);
    rows.differences(earlier.map(cut -> cut.rows).orElse(Rows.none()))
        .forEach(
            node -> {
              Set<CutLink> before = earlier.map(cut -> cut.linksAt(node)).orElse(Set.of());
              Set<CutLink> after = linksAt(node);
              before.stream().filter(link -> !after.contains(link)).forEach(removed);
              after.stream().filter(link -> !before.contains(link)).forEach(added);
            });
  }

  private Stream<CutPayment> on(CutLink link) {
    int ours = nodes.numberOf(link.ours());
    int theirs = nodes.numberOf(link.theirs());
    return ours == LiveNodes.ABSENT || theirs == LiveNodes.ABSENT || nodes.isStub(ours)
        ? Stream.empty()
        : rows.at(ours).valuesWith(theirs).filter(each -> wayOf(each.paidByUs()) == link.way());
  }

  /** {@link #addedAt} of every link, in one pass. */
  Map<CutLink, Long> ages() {
    Map<CutLink, Long> ages = new HashMap<>();
    boundary()
        .forEach(
            node ->
                forEachAt(node, (link, payment) -> ages.merge(link, payment.addedAt(), Math::min)));
    return ages;
  }

  @Override
  public long addedAt(CutLink link) {
    return on(link)
        .filter(each -> each.payment().weight() == link.weight())
        .mapToLong(CutPayment::addedAt)
        .min()
        .orElseThrow();
  }

  @Override
  public List<Removal> removalsAfter(long millis) {
    return removals.after(millis);
  }

  @Override
  public long watchedSince() {
    return watchedSince;
  }

  @Override
  public List<Payment> paymentsOn(CutLink link, boolean paidByUs) {
    return on(link).filter(each -> each.paidByUs() == paidByUs).map(CutPayment::payment).toList();
  }

  @Override
  public boolean excludes(String key) {
    int node = nodes.numberOf(key);
    return node != LiveNodes.ABSENT && nodes.record(node).excluded();
  }
}
