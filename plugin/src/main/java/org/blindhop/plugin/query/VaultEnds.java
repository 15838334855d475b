package org.blindhop.plugin.query;

import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.vault.OwnedVault;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.data.NodeRecord;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.store.Entities;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** The ends of a vault's queries and updates, where a node stands for its key. */
public final class VaultEnds {
  private VaultEnds() {}

  /** Anything but a node is passed on as it is. A node need not have the vault's labels. */
  public static @Nullable Object keyOf(@Nullable Object end, OwnedVault vault) {
    if (!(end instanceof Node node)) {
      return end;
    }
    if (vault.keyRule().isEmpty()) {
      throw new IllegalArgumentException(
          "The vault %s comes from a release that did not record its keyProperty. Pass the node's key instead of the node."
              .formatted(Text.quote(vault.name())));
    }
    NodeRecord record =
        Entities.read(Projection.of(new ConfigMap(vault.keyRule(), Projection.KEYS)), node);
    if (record == null || record.problem() != null) {
      throw new IllegalArgumentException(
          record == null
              ? "The node " + Text.quote(node.getElementId()) + " has no key in this vault."
              : record.problem());
    }
    return record.key();
  }
}
