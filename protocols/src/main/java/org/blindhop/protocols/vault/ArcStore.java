package org.blindhop.protocols.vault;

import java.util.List;

/** How one format changes a vault's arcs. Nodes go by their keys. */
interface ArcStore {
  /** The entries that a change of this arc starts from, if they can be read in one batch. */
  List<String> firstPlaces(String from, String to);

  void addNode(String key);

  /** {@link VaultState#NO_PATH} if there is no such arc, or only one that pads a list. */
  long weight(String from, String to);

  void put(String from, String to, long weight);

  /** The arc must exist. */
  void remove(String from, String to);
}
