package org.blindhop.examples;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Serves the Browser guide on loopback, since {@code :play} loads only over HTTP. It needs the
 * project's root as working directory.
 */
public final class Guide implements AutoCloseable {
  public static final Path FILE = Path.of("cypher-examples/guide.html");

  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

  public Guide() throws IOException {
    byte[] page = Files.readAllBytes(FILE);
    server.createContext(
        "/guide.html",
        exchange -> {
          exchange.getResponseHeaders().add("Content-Type", "text/html; charset=utf-8");
          exchange.getResponseHeaders().add("Access-Control-Allow-Origin", "*");
          exchange.getResponseHeaders().add("Access-Control-Allow-Headers", "*");
          exchange.sendResponseHeaders(200, page.length);
          exchange.getResponseBody().write(page);
          exchange.close();
        });
    server.start();
  }

  /** What to type in Browser. */
  public String command() {
    return ":play http://localhost:" + server.getAddress().getPort() + "/guide.html";
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
