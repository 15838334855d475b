package org.blindhop.plugin.overlay;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.Keywords;
import org.blindhop.plugin.data.NodeRecord;
import org.blindhop.plugin.data.NodeTable;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.graph.GraphView;
import org.blindhop.plugin.hb.MemoryEstimate;
import org.blindhop.plugin.sketch.KeywordTable;
import org.blindhop.plugin.sketch.PublicIndex;
import org.blindhop.plugin.sketch.Sketches;
import org.blindhop.protocols.graph.Distances;

/**
 * A private graph on one version of a public graph. It is immutable, and changes nothing that other
 * overlays see.
 *
 * <p>Public nodes keep their numbers, and the overlay's own follow. Its <em>portals</em> are the
 * nodes of both. Distances are in whole units of the finer graph's weights.
 */
public final class Overlay {
  /**
   * The maps grow with the square of the portals, and with the portals times the overlay's nodes.
   */
  public static final int MAX_PORTALS = 1024;

  private static final int MAX_MAP_ENTRIES = 1 << 24;
  private static final int BYTES_PER_NODE = 500;
  private static final int BYTES_PER_ARC = 60;
  private static final int BYTES_PER_PORTAL_ENTRY = 32;

  private final PublicIndex publicIndex;
  private final BankGraph data;
  private final int decimals;
  private final long publicFactor;
  private final int[] numbers;
  private final int[] portals;
  private final int[] ownNodes;
  private final IntIntHashMap placeOf = new IntIntHashMap();
  private final GraphView privatePart;
  private final GraphView merged;
  private final GraphView totals;
  private final KeywordTable keywords;
  private final Map<String, PrivateReach> keywordMaps = new ConcurrentHashMap<>();
  private final PortalMaps maps;

  public Overlay(PublicIndex publicIndex, BankGraph data, Cancellation cancellation) {
    BankGraph base = publicIndex.graph();
    this.publicIndex = publicIndex;
    this.data = data;
    this.decimals = Math.max(base.decimals(), data.decimals());
    this.publicFactor = FixedPoint.unitsPerOne(decimals - base.decimals());
    this.portals = portalsOf(publicIndex, data);
    this.numbers = new int[data.nodes().size()];
    IntArrayList own = new IntArrayList();
    for (int place = 0; place < numbers.length; place++) {
      numbers[place] = base.nodes().numberOf(data.nodes().key(place));
      if (numbers[place] == NodeTable.ABSENT) {
        numbers[place] = base.nodes().size() + own.size();
        own.add(place);
      }
      placeOf.put(numbers[place], place);
    }
    this.ownNodes = own.toArray();
    int nodeCount = base.nodes().size() + ownNodes.length;
    long factor = FixedPoint.unitsPerOne(decimals - data.decimals());
    this.privatePart =
        new PatchedGraph(
            Optional.empty(), 1, nodeCount, data.inner().forward(), factor, numbers, Math::min);
    this.merged =
        new PatchedGraph(
            Optional.of(base.inner().forward()),
            publicFactor,
            nodeCount,
            data.inner().forward(),
            factor,
            numbers,
            Math::min);
    this.totals =
        new PatchedGraph(
            Optional.of(base.totals()),
            publicFactor,
            nodeCount,
            data.totals(),
            factor,
            numbers,
            Distances::add);
    this.keywords = new KeywordTable(data.nodes());
    this.maps = new PortalMaps(this, cancellation);
  }

  private static int[] portalsOf(PublicIndex publicIndex, BankGraph data) {
    int size = data.nodes().size();
    int[] portals =
        IntStream.range(0, size)
            .map(place -> publicIndex.graph().nodes().numberOf(data.nodes().key(place)))
            .filter(node -> node != NodeTable.ABSENT)
            .toArray();
    int limit = Math.min(MAX_PORTALS, MAX_MAP_ENTRIES / Math.max(1, size));
    if (portals.length > limit) {
      throw new IllegalArgumentException(
          "The overlay has %d portals (keys that the public graph has too), and the limit for an overlay of %d nodes is %d. Attach a smaller part."
              .formatted(portals.length, size, limit));
    }
    return portals;
  }

  /** Before the overlay is laid. Throws if there are too many. */
  public static int portalCountOf(PublicIndex publicIndex, BankGraph data) {
    return portalsOf(publicIndex, data).length;
  }

  /** Throws if there are too many portals. */
  public static MemoryEstimate estimate(PublicIndex publicIndex, BankGraph data) {
    int[] portals = portalsOf(publicIndex, data);
    long nodes = data.nodes().size();
    long arcs =
        2L * data.inner().forward().arcCount()
            + Arrays.stream(portals).mapToLong(publicIndex.graph().inner().forward()::degree).sum();
    Sketches sketches = publicIndex.sketches();
    long entries =
        Arrays.stream(portals).mapToLong(node -> sketches.end(node) - sketches.start(node)).sum();
    long bytes =
        nodes * BYTES_PER_NODE
            + entries * BYTES_PER_PORTAL_ENTRY
            + arcs * BYTES_PER_ARC
            + 2L * Long.BYTES * portals.length * (nodes + portals.length);
    return new MemoryEstimate(bytes, bytes);
  }

  public PublicIndex publicIndex() {
    return publicIndex;
  }

  /** The overlay's relationships alone. */
  public GraphView privatePart() {
    return privatePart;
  }

  /** Both graphs as one, without a copy of the public one. */
  public GraphView merged() {
    return merged;
  }

  /** As {@link #merged}, but an arc weighs as much as all its parallel relationships together. */
  public GraphView totals() {
    return totals;
  }

  /** A node's own weight in a dense set. Of a portal's two, the larger counts. */
  public double nodeWeight(int node) {
    int place = placeOf(node);
    return Math.max(
        isPublic(node) ? publicIndex.peelings().weightOf(node) : 0,
        place < 0 ? 0 : data.nodes().record(place).weight());
  }

  public PortalMaps maps() {
    return maps;
  }

  /** The overlay's nodes, portals included. */
  public IntStream nodes() {
    return Arrays.stream(numbers);
  }

  public int portalCount() {
    return portals.length;
  }

  public int portal(int index) {
    return portals[index];
  }

  public boolean isPublic(int node) {
    return node < publicIndex.graph().nodes().size();
  }

  /** The node with a key in its canonical form. */
  public OptionalInt find(String key) {
    int place = data.nodes().numberOf(key);
    int node =
        place == NodeTable.ABSENT ? publicIndex.graph().nodes().numberOf(key) : numbers[place];
    return node == NodeTable.ABSENT ? OptionalInt.empty() : OptionalInt.of(node);
  }

  /** For a portal, the public graph's record. */
  public NodeRecord record(int node) {
    NodeTable table = publicIndex.graph().nodes();
    return isPublic(node) ? table.record(node) : data.nodes().record(ownNodes[node - table.size()]);
  }

  /** How the node's record was read. */
  public Projection projectionOf(int node) {
    return (isPublic(node) ? publicIndex.graph() : data).projection();
  }

  /** How the overlay's nodes were read, then how the public graph's were. */
  public List<Projection> projections() {
    return List.of(data.projection(), publicIndex.graph().projection());
  }

  public Keyword keyword(Object given) {
    String text = Keywords.canonical(given);
    return new Keyword(
        text,
        Arrays.stream(keywords.nodesWith(text)).map(place -> numbers[place]).sorted().toArray(),
        publicIndex.keywords().nodesWith(text));
  }

  /** PEval of any search from a node. */
  public PrivateReach reachOf(int node) {
    return new PrivateReach(this, IntStream.of(node));
  }

  /**
   * PEval of any search from a keyword. At the portals it is the paper's portal-keyword map, kept
   * for as many keywords as there are portals.
   */
  public PrivateReach reachOf(Keyword keyword) {
    PrivateReach reach = keywordMaps.get(keyword.text());
    if (reach == null) {
      reach = new PrivateReach(this, keyword.inOverlay());
      if (keywordMaps.size() < portals.length && keyword.inOverlay().findAny().isPresent()) {
        keywordMaps.put(keyword.text(), reach);
      }
    }
    return reach;
  }

  public int decimals() {
    return decimals;
  }

  /** How much finer the overlay's unit is than the public graph's. */
  public long publicFactor() {
    return publicFactor;
  }

  /** A node's place among {@link #nodes}, or -1. */
  int placeOf(int node) {
    return placeOf.getOrDefault(node, -1);
  }

  long fromPublic(long distance) {
    return Distances.scale(distance, publicFactor);
  }
}
