package org.blindhop.examples;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/** Starts two banks, runs the first example files on them, and stays up for Neo4j Browser. */
public final class Demo {
  private static final int FILES_TO_RUN = 5;

  private Demo() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    TwoBanks banks = new TwoBanks(Installation.bundled(false));
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(banks)));
    System.out.println("Starting two Neo4j servers on this machine...");
    banks.start();
    examples().forEach(example -> show(example, banks));
    System.out.println("\nNeo4j Browser, with no password:");
    for (Server server : banks.servers()) {
      System.out.printf(
          "  %s  %s  (connect to %s)%n",
          server.name(), server.browserAddress(), server.boltAddress());
    }
    if (List.of(arguments).contains("--once")) {
      System.exit(0);
    }
    System.out.println(
        "\nFor a guided tour, type this in bank-a's Browser:\n  " + new Guide().command());
    System.out.println(
        "The course goes on in cypher-examples/06 to 12. Ctrl-C stops both servers and deletes their data.");
    new CountDownLatch(1).await();
  }

  /** The start of the course, as far as the Browser guide needs it. */
  public static List<Example> examples() throws IOException {
    List<Example> examples = new ArrayList<>();
    for (Path file : Example.files().subList(0, FILES_TO_RUN)) {
      examples.addAll(Example.read(file));
    }
    return examples;
  }

  private static void show(Example example, TwoBanks banks) {
    System.out.println();
    example.comments().forEach(System.out::println);
    System.out.print(example.cypher().indent(4));
    for (Server server : banks.servers()) {
      if (example.runsOn(server)) {
        server
            .run(example.cypher())
            .forEach(row -> System.out.println("  " + server.name() + " -> " + row));
      }
    }
  }

  private static void stop(TwoBanks banks) {
    try {
      banks.close();
    } catch (IOException e) {
      System.err.println("The servers' files were not all deleted: " + e);
    }
  }
}
