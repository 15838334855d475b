package org.blindhop.bridge.vaultrequests;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.blindhop.bridge.audit.AuditEntry;
import org.blindhop.bridge.connection.Conversation;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.peers.Quota;
import org.blindhop.bridge.support.Declined;
import org.blindhop.bridge.vault.HostedVault;
import org.blindhop.bridge.vault.Hosting;
import org.blindhop.bridge.vault.VaultFolder;
import org.blindhop.bridge.wire.Message;
import org.blindhop.bridge.wire.VaultMessage;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.vault.EncryptedPath;
import org.blindhop.protocols.vault.Entries;
import org.blindhop.protocols.vault.Pages;
import org.blindhop.protocols.vault.Places;
import org.blindhop.protocols.vault.Token;
import org.blindhop.protocols.vault.VaultFormat;

/** Our part as the host of peers' vaults. */
final class VaultHost {
  private final VaultFolder folder;
  private final HostSearches searches;
  private final Quota quota;

  VaultHost(VaultFolder folder, HostSearches searches, Quota quota) {
    this.folder = folder;
    this.searches = searches;
    this.quota = quota;
  }

  /** With no basis the vault is new. */
  void store(Wire wire, Peer owner, VaultMessage.Replace request, AuditEntry entry) {
    if (folder.proxied().find(request.vault()).isPresent()) {
      throw new Declined("It is this vault's proxy, so it cannot be its host too.");
    }
    try (Hosting.Upload upload =
        folder
            .hostedFor(owner)
            .upload(
                request.vault(),
                request.header(),
                request.bytes(),
                request.basis(),
                owner.policy())) {
      if (!request.header().proxy().isEmpty()) {
        // A vault that could never be searched is better refused before its upload.
        searches.tryProxy(wire, request, request.header());
      }
      wire.tell(new VaultMessage.Agreed());
      wire.receivePages(upload::add);
      upload.finish();
    }
    entry.answered();
    wire.tell(new VaultMessage.Agreed());
  }

  void change(
      Conversation conversation, Peer owner, VaultMessage.Request request, AuditEntry entry) {
    Wire wire = conversation.wire();
    Hosting hosting = folder.hostedFor(owner);
    HostedVault vault = hosting.get(request.vault());
    try (HostedVault.Snapshot basis = vault.snapshot()) {
      wire.tell(
          conversation.version() == WireVersion.V2
              ? new VaultMessage.Agreed()
              : pageOf(Places.STATE, basis));
      Map<String, byte[]> writes = writesIn(serveReads(wire, basis));
      if (writes.isEmpty()) {
        entry.answeredForFree();
      } else {
        hosting.write(vault, basis, writes, owner.policy());
        entry.answered();
      }
    }
    wire.tell(new VaultMessage.Agreed());
    vault.compactIfDue();
  }

  void browse(
      Conversation conversation, Peer owner, VaultMessage.Request request, AuditEntry entry) {
    Wire wire = conversation.wire();
    HostedVault vault = inFormat(VaultFormat.LISTS, owner, request);
    charge(owner, entry);
    try (HostedVault.Snapshot entries = vault.snapshot()) {
      wire.tell(pageOf(Places.STATE, entries));
      Message next = serveReads(wire, entries);
      if (next instanceof VaultMessage.Find find) {
        List<byte[]> steps = searches.inLists(wire, request, find, vault.header(), entries);
        wire.tell(new VaultMessage.Agreed());
        send(
            wire,
            out ->
                IntStream.range(0, steps.size())
                    .forEach(i -> out.accept(Integer.toString(i), steps.get(i))));
        next = serveReads(wire, entries);
      }
      if (!writesIn(next).isEmpty()) {
        throw new AbortException("The peer sent writes in a query.");
      }
    }
    entry.answered();
    wire.tell(new VaultMessage.Agreed());
  }

  void search(
      Conversation conversation, Peer owner, VaultMessage.Search request, AuditEntry entry) {
    Wire wire = conversation.wire();
    HostedVault vault = inFormat(VaultFormat.PAILLIER, owner, request);
    charge(owner, entry);
    try (HostedVault.Snapshot entries = vault.snapshot()) {
      if (conversation.version() != WireVersion.V2) {
        wire.tell(pageOf(Places.STATE, entries));
      }
      Token source = request.source().name();
      boolean hasSource = entries.find(Places.head(source)).isPresent();
      boolean hasTarget = entries.find(Places.head(request.target())).isPresent();
      Optional<EncryptedPath> known =
          hasSource && hasTarget
              ? entries.history().find(source, request.target()).map(EncryptedPath::new)
              : Optional.of(EncryptedPath.NONE);
      EncryptedPath path =
          known.orElseGet(() -> searches.inCells(conversation, request, vault, entries));
      Map<String, byte[]> names = new LinkedHashMap<>();
      path.nodes().stream()
          .map(Places::name)
          .forEach(place -> names.put(place, entries.get(place)));
      entry.answered();
      wire.tell(
          new VaultMessage.Outcome(
              hasSource, hasTarget, known.isPresent(), path.length(vault.key()).toString(16)));
      send(wire, names::forEach);
    }
  }

  void export(Wire wire, Peer owner, VaultMessage.Request request, AuditEntry entry) {
    HostedVault vault = folder.hostedFor(owner).get(request.vault());
    charge(owner, entry);
    try (HostedVault.Snapshot entries = vault.snapshot()) {
      wire.tell(new VaultMessage.Agreed());
      Pages.of(entries::forEach, page -> wire.tell(new VaultMessage.Page(page)));
    }
    entry.answered();
    wire.endPages();
  }

  private HostedVault inFormat(VaultFormat format, Peer owner, VaultMessage.Request request) {
    HostedVault vault = folder.hostedFor(owner).get(request.vault());
    if (vault.header().vaultFormat() != format) {
      throw new AbortException("The peer asked for a search that this vault's format lacks.");
    }
    return vault;
  }

  private void charge(Peer owner, AuditEntry entry) {
    Declined.refuseIf(quota.tryCharge(owner, 1, Instant.now()));
    entry.charged(1);
    entry.starts();
    entry.syncStart();
  }

  /** Returns the first message that is no read. */
  private static Message serveReads(Wire wire, Entries entries) {
    while (true) {
      Message next = wire.expect(Message.class);
      if (next instanceof VaultMessage.Read read) {
        wire.tell(pageOf(read.place(), entries));
      } else if (next instanceof VaultMessage.Fetch fetch) {
        send(
            wire,
            out ->
                fetch.places().stream()
                    .distinct()
                    .forEach(place -> Places.read(place, entries, out)));
      } else {
        return next;
      }
    }
  }

  private static Map<String, byte[]> writesIn(Message last) {
    if (!(last instanceof VaultMessage.Page writes)) {
      throw new AbortException("The peer sent a message out of turn.");
    }
    return writes.entries();
  }

  private static VaultMessage.Page pageOf(String place, Entries entries) {
    return new VaultMessage.Page(
        entries.find(place).map(found -> Map.of(place, found)).orElse(Map.of()));
  }

  private static void send(Wire wire, Consumer<BiConsumer<String, byte[]>> entries) {
    Pages.of(entries, page -> wire.tell(new VaultMessage.Page(page)));
    wire.endPages();
  }
}
