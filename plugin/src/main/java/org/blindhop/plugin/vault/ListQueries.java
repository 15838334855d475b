package org.blindhop.plugin.vault;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.blindhop.bridge.run.VaultAsker;
import org.blindhop.bridge.support.Progress;
import org.blindhop.bridge.vaultrequests.HostVisit;
import org.blindhop.protocols.vault.History;
import org.blindhop.protocols.vault.ListQuery;
import org.blindhop.protocols.vault.Revision;
import org.blindhop.protocols.vault.VaultKeys;
import org.blindhop.protocols.vault.Walk;

/** The queries of one vault in format 2, with the answers from its latest version. */
final class ListQueries {
  private final VaultKeys keys;
  private final boolean undirected;
  private Map<Revision, History<String, Long>> latest = Map.of();

  ListQueries(VaultKeys keys, boolean undirected) {
    this.keys = keys;
    this.undirected = undirected;
  }

  /** {@code proxy} is empty if we play that part. */
  VaultAsker.Route answer(
      HostVisit host, String proxy, String source, String target, Progress progress) {
    ListQuery query = new ListQuery(keys, host, source, target);
    if (!query.has(query.source()) || !query.has(query.target())) {
      return new VaultAsker.Route(
          query.has(query.source()), query.has(query.target()), List.of(), 0, false);
    }
    History<String, Long> history = historyOf(Revision.of(keys, host));
    Optional<Walk<String, Long>> known = history.find(source, target);
    Walk<String, Long> path =
        known.orElseGet(
            () -> {
              progress.phase("trying arcs", query.arcCount());
              Walk<String, Long> found =
                  proxy.isEmpty()
                      ? query.search(progress::advance)
                      : query.read(host.search(query.source(), query.target(), progress));
              history.add(source, target, found);
              return found;
            });
    long length = path.weights().stream().mapToLong(weight -> weight).sum();
    return new VaultAsker.Route(true, true, path.nodes(), length, known.isPresent());
  }

  private synchronized History<String, Long> historyOf(Revision revision) {
    History<String, Long> history = latest.getOrDefault(revision, new History<>(undirected));
    latest = Map.of(revision, history);
    return history;
  }
}
