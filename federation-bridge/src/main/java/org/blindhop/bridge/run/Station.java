package org.blindhop.bridge.run;

import java.util.Collections;
import java.util.Optional;
import org.blindhop.bridge.identity.Identity;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.support.OperatorLog;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.wire.Message;

/** What the asking and the answering side of one instance share. */
record Station(
    Message.Hello hello,
    Identity identity,
    Limits limits,
    PeersFile peers,
    Ledger ledger,
    PoolBudget budget,
    OperatorLog log) {
  /** Why two instances cannot talk, if their releases have no wire version in common. */
  Optional<String> versionConflict(Message.Hello theirs) {
    return Collections.disjoint(hello.wireVersions(), theirs.wireVersions())
        ? Optional.of(
            "runs Blindhop %s with wire versions %s, and we run %s with %s. Upgrade the older one."
                .formatted(
                    Text.quote(theirs.release()),
                    Text.quote(theirs.wireVersions()),
                    Text.quote(hello.release()),
                    hello.wireVersions()))
        : Optional.empty();
  }
}
