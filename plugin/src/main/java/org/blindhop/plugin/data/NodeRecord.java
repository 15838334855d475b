package org.blindhop.plugin.data;

import java.util.List;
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
    @Nullable String problem,
    @Nullable Owner owner)
    implements NodeReading {
  public static final long NOT_STORED = -1;

  /** A node that names no owner. */
  public NodeRecord(
      long id,
      String key,
      Role role,
      boolean excluded,
      long sets,
      List<String> keywords,
      double weight,
      @Nullable String problem) {
    this(id, key, role, excluded, sets, keywords, weight, problem, null);
  }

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

  static NodeRecord of(Projection projection, Source node, boolean excluded) {
    Owner owner = projection.ownership().read(node);
    try {
      String key = projection.keyRule().read(node, projection.normalizeKeys());
      return new NodeRecord(
          node.id(),
          key,
          Owner.roleUnder(owner),
          excluded,
          sets(projection, node),
          projection.keywords().of(node),
          NodeWeights.read(projection, node, key),
          null,
          owner);
    } catch (BadDataException e) {
      return new NodeRecord(
          node.id(), "", Role.OWN, excluded, 0, List.of(), 0, e.getMessage(), owner);
    }
  }

  private static long sets(Projection projection, Source node) {
    long sets = 0;
    int bit = 0;
    for (String label : projection.sets().values()) {
      sets |= (node.labels().contains(label) ? 1L : 0L) << bit++;
    }
    return sets;
  }

  boolean hasSharedLabel() {
    return Owner.SHARED_LABEL.equals(owner);
  }

  /** What its relationships in the graph depend on. */
  record Standing(String key, Role role, boolean excluded, boolean hasSharedLabel) {}

  Standing standing() {
    return new Standing(key, role, excluded, hasSharedLabel());
  }
}
