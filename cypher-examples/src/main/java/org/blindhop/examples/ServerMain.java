package org.blindhop.examples;

/** Neo4j's own main, in a process that ends with its parent even if the parent is killed. */
public final class ServerMain {
  private ServerMain() {}

  @SuppressWarnings("FutureReturnValueIgnored") // The action ends the process.
  public static void main(String[] arguments) throws ReflectiveOperationException {
    ProcessHandle.current()
        .parent()
        .ifPresent(parent -> parent.onExit().thenRun(() -> System.exit(1)));
    entryPoint().getMethod("main", String[].class).invoke(null, (Object) arguments);
  }

  /** It was renamed after Neo4j 5. */
  private static Class<?> entryPoint() throws ClassNotFoundException {
    try {
      return Class.forName("org.neo4j.server.Neo4jCommunity");
    } catch (ClassNotFoundException older) {
      return Class.forName("org.neo4j.server.CommunityEntryPoint");
    }
  }
}
