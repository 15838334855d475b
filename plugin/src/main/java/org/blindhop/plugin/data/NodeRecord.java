package org.blindhop.plugin.data;

import java.text.Normalizer;
import java.util.List;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * What an index needs of a node. One with a bad key has a problem instead.
 *
 * @param id in the store, or {@link #NOT_STORED}
 * @param excluded no path may pass it. It is kept, so that its relationships on the cut still match
 * @param sets a bit for each set that it is in, in the order of the sets' names
 * @param weight the suspicion that it brings to a dense set by itself
 */
public record NodeRecord(
    long id,
    String key,
    Role role,
    boolean excluded,
    long sets,
    List<String> keywords,
    double weight,
    @Nullable String problem) {
  public static final long NOT_STORED = -1;

  /** One of our nodes or a stub, that is not excluded. */
  public NodeRecord(
      long id,
      String key,
      boolean stub,
      long sets,
      List<String> keywords,
      double weight,
      @Nullable String problem) {
    this(id, key, stub ? Role.STUB : Role.OWN, false, sets, keywords, weight, problem);
  }

  public boolean stub() {
    return role == Role.STUB;
  }

  /** A node that has only a key. */
  public static NodeRecord bare(String key, boolean stub) {
    return new NodeRecord(NOT_STORED, key, stub, 0, List.of(), 0, null);
  }

  /** A stored node, as far as reading it needs. */
  public interface Source {
    long id();

    List<String> labels();

    @Nullable Object property(String name);

    /** How an error can point to a node that has no usable key. */
    String elementId();
  }

  /** Null if the projection leaves the node out. */
  public static @Nullable NodeRecord read(Projection projection, Source node) {
    if (!projection.includesNode(node.labels()::contains)) {
      return null;
    }
    Object value = node.property(projection.keyProperty());
    try {
      return NodeWeights.weigh(
          projection,
          node,
          new NodeRecord(
              node.id(),
              Keys.canonical(value, projection.normalizeKeys()),
              isStub(projection, node),
              sets(projection, node),
              projection.keywords().of(node),
              0,
              null));
    } catch (BadDataException e) {
      String problem =
          "The key property %s of the node with elementId %s%s %s. Give it a key, or leave it out with nodeLabels."
              .formatted(
                  Text.quote(projection.keyProperty()),
                  Text.quote(node.elementId()),
                  value == null ? "" : ", " + Text.quote(value) + ",",
                  e.getMessage());
      return new NodeRecord(node.id(), "", false, 0, List.of(), 0, problem);
    }
  }

  private static boolean isStub(Projection projection, Source node) {
    Object owner = projection.ownerProperty().map(node::property).orElse(null);
    return owner != null
        && Peer.sameName(
            Normalizer.normalize(owner.toString(), Normalizer.Form.NFC),
            projection.peer().orElseThrow());
  }

  private static long sets(Projection projection, Source node) {
    long sets = 0;
    int bit = 0;
    for (String label : projection.sets().values()) {
      sets |= (node.labels().contains(label) ? 1L : 0L) << bit++;
    }
    return sets;
  }

  /** In its sets, keywords or weight. */
  boolean differsOnlyInGroups(NodeRecord other) {
    return problem == null
        && other.problem == null
        && key.equals(other.key)
        && role == other.role
        && excluded == other.excluded;
  }
}
