package org.blindhop.bridge.peers;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.blindhop.bridge.support.OperatorLog;

/**
 * The peers file on disk. It is read for every request, because a time stamp can miss a second save
 * within one tick of the clock; it is parsed again only when its bytes differ.
 */
public final class PeersFile {
  public static final String NAME = "blindhop-peers.json";

  private static final int MAX_BYTES = 1 << 20;

  private final Path path;
  private final OperatorLog log;
  private byte[] content = new byte[0];
  private Peers parsed = Peers.NONE;
  private Optional<String> loggedProblem = Optional.empty();

  public PeersFile(Path path, OperatorLog log) {
    this.path = path;
    this.log = log;
  }

  public synchronized Peers current() {
    Peers peers = read();
    if (!peers.problem().equals(loggedProblem)) {
      loggedProblem = peers.problem();
      loggedProblem.ifPresentOrElse(log::warn, () -> log.info(NAME + " is in order again."));
    }
    return peers;
  }

  private Peers read() {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        return Peers.broken(NAME + " is larger than 1 MB, so all peers are refused.");
      }
      if (!Arrays.equals(bytes, content)) {
        content = bytes;
        parsed = PeersParser.parse(bytes);
      }
      return parsed;
    } catch (NoSuchFileException e) {
      return Peers.NONE;
    } catch (IOException e) {
      return Peers.broken(
          NAME
              + " cannot be read, so all peers are refused. Check that the server's user may read it.");
    }
  }
}
