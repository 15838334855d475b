package org.blindhop.bridge.wire;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.blindhop.bridge.vault.VaultHeader;
import org.blindhop.protocols.vault.NodeHandle;
import org.blindhop.protocols.vault.Token;

/** The control messages about vaults. A vault goes by a random id, never by its name. */
@JsonSubTypes({
  @JsonSubTypes.Type(value = VaultMessage.Create.class, name = "vaultCreate"),
  @JsonSubTypes.Type(value = VaultMessage.KeepKey.class, name = "vaultKeepKey"),
  @JsonSubTypes.Type(value = VaultMessage.Change.class, name = "vaultChange"),
  @JsonSubTypes.Type(value = VaultMessage.Search.class, name = "vaultSearch"),
  @JsonSubTypes.Type(value = VaultMessage.Compare.class, name = "vaultCompare"),
  @JsonSubTypes.Type(value = VaultMessage.Drop.class, name = "vaultDrop"),
  @JsonSubTypes.Type(value = VaultMessage.Read.class, name = "vaultRead"),
  @JsonSubTypes.Type(value = VaultMessage.Page.class, name = "vaultPage"),
  @JsonSubTypes.Type(value = VaultMessage.Working.class, name = "vaultWorking"),
  @JsonSubTypes.Type(value = VaultMessage.Outcome.class, name = "vaultOutcome"),
  @JsonSubTypes.Type(value = VaultMessage.Agreed.class, name = "vaultAgreed"),
  @JsonSubTypes.Type(value = VaultMessage.Replace.class, name = "vaultReplace"),
  @JsonSubTypes.Type(value = VaultMessage.KeepPadKey.class, name = "vaultKeepPadKey"),
  @JsonSubTypes.Type(value = VaultMessage.Browse.class, name = "vaultBrowse"),
  @JsonSubTypes.Type(value = VaultMessage.Export.class, name = "vaultExport"),
  @JsonSubTypes.Type(value = VaultMessage.CompareShares.class, name = "vaultCompareShares"),
  @JsonSubTypes.Type(value = VaultMessage.Fetch.class, name = "vaultFetch"),
  @JsonSubTypes.Type(value = VaultMessage.Find.class, name = "vaultFind")
})
public sealed interface VaultMessage extends Message {
  /** Opens an exchange. */
  sealed interface Request extends VaultMessage {
    UUID queryId();

    UUID vault();

    /** The name in audit logs. */
    String action();

    default boolean inWireVersion2() {
      return Set.of(
              Create.class, KeepKey.class, Change.class, Search.class, Compare.class, Drop.class)
          .contains(getClass());
    }
  }

  /** Owner to host. Pages follow once it has agreed, and it agrees again when they are on disk. */
  record Create(UUID queryId, UUID vault, VaultHeader header, long bytes) implements Request {
    @Override
    public String action() {
      return "vault.create";
    }
  }

  /** Owner to proxy: the Paillier key, for comparisons with one host. */
  record KeepKey(UUID queryId, UUID vault, String host, String secretKey) implements Request {
    @Override
    public String action() {
      return "vault.keepKey";
    }

    @Override
    public String toString() {
      return action();
    }
  }

  /**
   * Owner to host. From wire version 3 on it answers with a page that has the vault's state, and
   * before that it agrees. Reads follow, then one page of writes.
   */
  record Change(UUID queryId, UUID vault) implements Request {
    @Override
    public String action() {
      return "vault.update";
    }
  }

  /**
   * Owner to host, in format 1. From wire version 3 on a page with the vault's state comes first.
   * The host says that it is working, if it must, and ends with an outcome.
   */
  record Search(UUID queryId, UUID vault, NodeHandle source, Token target) implements Request {
    @Override
    public String action() {
      return "vault.shortestPath";
    }
  }

  /** Host to proxy. Comparisons follow once it has agreed. */
  record Compare(UUID queryId, UUID vault) implements Request {
    @Override
    public String action() {
      return "vault.compare";
    }
  }

  /** Owner to host or proxy. It is agreed to even if there is nothing to drop. */
  record Drop(UUID queryId, UUID vault) implements Request {
    @Override
    public String action() {
      return "vault.drop";
    }
  }

  /** Asks for a page with one entry, or with none if the place is empty. */
  record Read(String place) implements VaultMessage {}

  /** Entries by their places, in order. An empty page ends a run of them. */
  record Page(Map<String, byte[]> entries) implements VaultMessage {}

  /** A search has tried so many of the vault's arcs. */
  record Working(long tried, long arcs) implements VaultMessage {}

  /**
   * How a search ended. Pages with the sealed keys along the path follow. The length is a
   * ciphertext, in hexadecimal.
   */
  record Outcome(boolean hasSource, boolean hasTarget, boolean fromHistory, String length)
      implements VaultMessage {}

  /** Yes, or done. */
  record Agreed() implements VaultMessage {}

  // The rest came with wire version 3.

  /** Like {@link Create}, in place of the version that has the entries of {@code basis}. */
  record Replace(
      UUID queryId, UUID vault, VaultHeader header, long bytes, Map<String, byte[]> basis)
      implements Request {
    @Override
    public String action() {
      return "vault.setProxy";
    }
  }

  /** Like {@link KeepKey}, in format 2. */
  record KeepPadKey(UUID queryId, UUID vault, String host, String padKey) implements Request {
    @Override
    public String action() {
      return "vault.keepKey";
    }

    @Override
    public String toString() {
      return action();
    }
  }

  /**
   * A query in format 2. It runs like a {@link Change} with no writes, and may have one {@link
   * Find}.
   */
  record Browse(UUID queryId, UUID vault) implements Request {
    @Override
    public String action() {
      return "vault.shortestPath";
    }
  }

  /** Owner to host. It agrees, and sends pages with all entries. */
  record Export(UUID queryId, UUID vault) implements Request {
    @Override
    public String action() {
      return "vault.export";
    }
  }

  /** Like {@link Compare}, in format 2. */
  record CompareShares(UUID queryId, UUID vault, String padKeyId) implements Request {
    @Override
    public String action() {
      return "vault.compare";
    }
  }

  /** Asks for pages with the entries of these places, and with all buckets of a list. */
  record Fetch(List<String> places) implements VaultMessage {}

  /** Has the host search with its proxy. It works, agrees, and sends the path's steps in pages. */
  record Find(NodeHandle source, NodeHandle target) implements VaultMessage {}
}
