package org.blindhop.examples;

import org.neo4j.server.CommunityEntryPoint;

/** Neo4j's own main, in a process that ends with its parent even if the parent is killed. */
public final class ServerMain {
  private ServerMain() {}

  @SuppressWarnings("FutureReturnValueIgnored") // The action ends the process.
  public static void main(String[] arguments) {
    ProcessHandle.current()
        .parent()
        .ifPresent(parent -> parent.onExit().thenRun(() -> System.exit(1)));
    CommunityEntryPoint.main(arguments);
  }
}
