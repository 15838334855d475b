package org.blindhop.plugin.vault;

import java.util.Optional;
import org.blindhop.bridge.support.OperatorLog;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.vault.KeyFiles;
import org.blindhop.bridge.vault.OwnedVault;
import org.blindhop.bridge.vault.SeenVault;
import org.blindhop.protocols.vault.Entries;
import org.blindhop.protocols.vault.Revision;
import org.blindhop.protocols.vault.VaultException;
import org.blindhop.protocols.vault.VaultKeys;

/** Remembers how many updates one vault has had, and so notices a host that went back. */
final class UpdateCount {
  private final OwnedVault vault;
  private final VaultKeys keys;
  private final KeyFiles<SeenVault> files;
  private final OperatorLog log;

  UpdateCount(OwnedVault vault, VaultKeys keys, KeyFiles<SeenVault> files, OperatorLog log) {
    this.vault = vault;
    this.keys = keys;
    this.files = files;
    this.log = log;
  }

  /** To be read before a request, since an update may overtake it. */
  synchronized long seen() {
    return files.find(vault.id()).map(SeenVault::updates).orElse(0L);
  }

  /** Throws if the host's copy has fewer updates than had been seen. Returns that copy's proxy. */
  String check(long seen, Entries copy) {
    Revision revision = Revision.of(keys, copy);
    if (revision.updates() < seen) {
      throw new VaultException(
          "The copy of the vault %s at %s is older than what we have seen: it is at update %d, not %d. Have the host restore its latest file, or take this copy as it is with blindhop.vault.accept."
              .formatted(
                  Text.quote(vault.name()), Text.quote(vault.host()), revision.updates(), seen));
    }
    note(revision);
    return proxyOf(revision);
  }

  synchronized void note(Revision revision) {
    Optional<SeenVault> known = files.find(vault.id());
    if (known.isEmpty()) {
      log.warn(
          "The vault %s has no sound file %s, so its host's copy is taken as it is, at update %d."
              .formatted(Text.quote(vault.name()), files.path(vault.id()), revision.updates()));
    }
    if (known.isEmpty() || known.get().updates() < revision.updates()) {
      try {
        SeenVault now = new SeenVault(revision.updates(), proxyOf(revision));
        if (known.filter(old -> old.proxy().equals(now.proxy())).isPresent()) {
          // Waiting for the disk would double an update's time, and a count that lags loses no
          // data.
          files.overwrite(vault.id(), now);
        } else {
          files.save(vault.id(), now);
        }
      } catch (VaultException e) {
        // The host has the update, so the call must not fail.
        log.warn(
            "The latest update of the vault "
                + Text.quote(vault.name())
                + " is not on record. "
                + e.getMessage());
      }
    }
  }

  private String proxyOf(Revision revision) {
    return revision.changedProxy().orElse(vault.proxy());
  }
}
