package org.blindhop.bridge.wire;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import java.util.Map;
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
  @JsonSubTypes.Type(value = VaultMessage.Agreed.class, name = "vaultAgreed")
})
public sealed interface VaultMessage extends Message {
  /** Opens an exchange. */
  sealed interface Request extends VaultMessage {
    UUID queryId();

    UUID vault();

    /** The name in audit logs. */
    String action();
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

  /** Owner to host. Reads follow, then one page of writes. */
  record Change(UUID queryId, UUID vault) implements Request {
    @Override
    public String action() {
      return "vault.update";
    }
  }

  /** Owner to host. The host says that it is working, if it must, and ends with an outcome. */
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
}
