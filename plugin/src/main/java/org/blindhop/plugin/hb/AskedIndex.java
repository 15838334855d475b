package org.blindhop.plugin.hb;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.bridge.query.BankView;
import org.blindhop.bridge.query.Cut;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.IndexFeatures;
import org.blindhop.bridge.query.IndexTraits;
import org.blindhop.bridge.query.IndexWatch;
import org.blindhop.bridge.query.LiveCut;
import org.blindhop.bridge.query.LocalEnd;
import org.blindhop.bridge.query.PublicPart;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.data.Role;
import org.blindhop.plugin.live.LiveGraph;
import org.blindhop.plugin.live.LiveNodes;
import org.blindhop.protocols.graph.Memo;

/** One version of an index as queries see it, with its public graph if it has one. */
public final class AskedIndex implements SharedIndex {
  /** How the public graph is in {@link #graph}. */
  private enum Stage {
    APART,
    WHOLE,
    BY_HUBS
  }

  private final HbIndex index;
  private final Lineage lineage;
  private final Optional<Join> join;
  private final Stage stage;
  private final LiveGraph graph;
  private final List<String> hubs;
  private final Optional<AskedIndex> unjoined;
  private final String version;
  private final Map<Boolean, AskedIndex> joined = new ConcurrentHashMap<>();
  private final Memo memo = new Memo();
  private volatile boolean foundHubs;

  AskedIndex(HbIndex index, Lineage lineage, Optional<Join> join) {
    this.index = index;
    this.lineage = lineage;
    this.join = join;
    this.stage = Stage.APART;
    this.graph = index.graph();
    this.hubs = List.of();
    this.unjoined = Optional.empty();
    this.version = UUID.randomUUID().toString();
  }

  private AskedIndex(AskedIndex apart, Stage stage, Join.Joined result) {
    this.index = apart.index;
    this.lineage = apart.lineage.branch();
    this.join = apart.join;
    this.stage = stage;
    this.graph = result.graph();
    this.hubs = result.hubs();
    this.unjoined = Optional.of(apart);
    this.version = apart.version;
  }

  /**
   * One whose hubs were refused or cancelled serves only the same ends, or it would fail every
   * later query.
   */
  boolean isBy(Join wanted) {
    return join.filter(own -> own.covers(wanted) && (hasAllHubs() || wanted.covers(own)))
        .isPresent();
  }

  /**
   * This version for a query with these ends, of which some may be public nodes that we do not
   * have.
   */
  public AskedIndex forEnds(Stream<End> ends) {
    // A graph that is joined whole has them all, and its version must not tell of them.
    return join.filter(own -> features().hubs())
        .map(own -> index.asked(own.forEnds(ends)))
        .orElse(this);
  }

  public boolean hasAllHubs() {
    return foundHubs || !features().hubs();
  }

  /** Throws {@link IllegalArgumentException} if it has too many portals for its public graph. */
  public AskedIndex findHubs(Progress progress) {
    Join own = join.orElseThrow();
    own.side().findHubs(own.publicKeysIn(graph), progress);
    foundHubs = true;
    return this;
  }

  @Override
  public SharedIndex joined(boolean byHubs) {
    return join.isEmpty()
        ? this
        : joined.computeIfAbsent(
            byHubs,
            unused ->
                byHubs
                    ? new AskedIndex(this, Stage.BY_HUBS, join.get().byHubs(graph))
                    : new AskedIndex(this, Stage.WHOLE, join.get().whole(graph)));
  }

  public LiveGraph graph() {
    return graph;
  }

  /**
   * Without the private relationships at some nodes of ours. Public paths still pass one that is a
   * hub.
   */
  LiveGraph graphBarring(int[] nodes) {
    return stage == Stage.BY_HUBS
        ? join.orElseThrow().byHubs(index.graph().barring(Arrays.stream(nodes))).graph()
        : graph.barring(Arrays.stream(nodes));
  }

  Lineage lineage() {
    return lineage;
  }

  public boolean isPublic(String key) {
    return join.filter(own -> own.side().has(key)).isPresent();
  }

  /** Empty if neither the index nor its public graph has a node with this canonical key. */
  public Optional<NodeGroup> find(String key) {
    int node = graph.nodes().numberOf(key);
    if (isPublic(key) && (node == LiveNodes.ABSENT || graph.nodes().isStub(node))) {
      return Optional.of(NodeGroup.ofPublicNode(graph, key, true));
    }
    return node == LiveNodes.ABSENT ? Optional.empty() : Optional.of(NodeGroup.ofNode(graph, node));
  }

  /** An end as it is in this graph, which may have gained its node by the join. */
  NodeGroup resolve(NodeGroup end) {
    if (!end.isOnlyPublic() || stage == Stage.APART) {
      return end;
    }
    String key = end.key().orElseThrow();
    if (stage == Stage.WHOLE) {
      return NodeGroup.ofNode(graph, graph.nodes().numberOf(key));
    }
    return end.real ? NodeGroup.ofNode(graph, graph.nodes().numberOf(Join.keyIn(graph, key))) : end;
  }

  public Optional<NodeGroup> findSet(String name) {
    int set = List.copyOf(graph.projection().sets().keySet()).indexOf(name);
    return set < 0
        ? Optional.empty()
        : Optional.of(NodeGroup.ofSet(graph, graph.nodes().members(set)));
  }

  /**
   * A shared or excluded node is as good as absent. A public one is found as if we lacked it, which
   * keeps our portals secret; an asker that joins by hubs has no need to name it.
   */
  @Override
  public LocalEnd node(String key, int decoy) {
    // Made either way, so that both cases take the same steps.
    NodeGroup standIn =
        NodeGroup.ofDecoy(graph, lineage.fold().decoys().pickedBy(decoy, graph.nodes()));
    int node = graph.nodes().numberOf(key);
    boolean usable =
        node != LiveNodes.ABSENT
            && graph.nodes().record(node).role() != Role.SHARED
            && !graph.nodes().record(node).excluded();
    return isPublic(key)
        ? NodeGroup.ofPublicNode(graph, key, false)
        : usable ? NodeGroup.ofNode(graph, node) : standIn;
  }

  @Override
  public Optional<LocalEnd> set(String name) {
    return findSet(name).map(group -> group);
  }

  /** See {@link InnerDistances#between}. */
  public long[] between(
      List<End> sources, List<End> targets, Filter filter, Cancellation cancellation) {
    return inner().between(sources, targets, filter, cancellation);
  }

  /** No path between a group and the peer's side is shorter, from the group or to it. */
  public long leastToPeer(NodeGroup group, boolean toGroup, Filter filter) {
    Exits exits =
        memo.get(
            Exits.class,
            () -> Exits.of(graph, join.map(own -> own.portals(graph)).orElseGet(IntStream::empty)));
    return group.isOnlyPublic() || group.stubs().findAny().isPresent()
        ? 0
        : exits.leastBy(inner().reachOf(group, toGroup, filter));
  }

  private InnerDistances inner() {
    return memo.get(InnerDistances.class, () -> new InnerDistances(graph, lineage.fold()));
  }

  @Override
  public BankView view(List<String> ourKeys, Set<String> barred) {
    return new IndexView(this, ourKeys, barred);
  }

  @Override
  public String version() {
    return version;
  }

  @Override
  public boolean isCurrent() {
    return index.serves(unjoined.orElse(this));
  }

  @Override
  public IndexWatch watch() {
    return lineage.watch;
  }

  @Override
  public String peer() {
    return graph.projection().peer().orElse("");
  }

  @Override
  public IndexTraits traits() {
    Projection projection = graph.projection();
    return new IndexTraits(
        projection.orientation().name(),
        projection.weightProperty().isPresent(),
        projection.normalizeKeys(),
        graph.decimals());
  }

  @Override
  public IndexFeatures features() {
    Projection projection = graph.projection();
    IndexFeatures own =
        new IndexFeatures(
            graph.facts().times(),
            projection.amountProperty().isPresent(),
            projection.excludesNodes(),
            projection.hasSharedNodes(),
            stage != Stage.WHOLE && join.filter(some -> some.prefersHubs(projection)).isPresent());
    return stage == Stage.BY_HUBS ? own.joinedByHubs() : own;
  }

  @Override
  public PublicPart.Facts publicGraph() {
    PublicPart.Facts facts = join.map(own -> own.side().facts()).orElse(PublicPart.NONE.facts());
    return stage == Stage.BY_HUBS ? facts.withoutVertices() : facts;
  }

  @Override
  public PublicPart publicPart() {
    return stage == Stage.WHOLE ? join.orElseThrow().side().whole() : PublicPart.NONE;
  }

  @Override
  public Cut cut() {
    return memo.get(Cut.class, () -> Cut.of(graph.cut().links().toList()));
  }

  @Override
  public LiveCut liveCut() {
    return graph.cut();
  }

  @Override
  public List<String> sharedKeys() {
    List<String> shared = graph.nodes().shared().keys();
    return hubs.isEmpty()
        ? shared
        : Stream.concat(shared.stream(), hubs.stream()).distinct().toList();
  }

  @Override
  public String commonKey(String key) {
    return Join.publicKeyOf(key);
  }

  @Override
  public List<String> ownKeys() {
    LiveNodes nodes = index.graph().nodes();
    return IntStream.range(0, nodes.size())
        .mapToObj(node -> nodes.isUsableOwn(node) ? nodes.key(node) : BankView.VACANT)
        .toList();
  }
}
