package org.blindhop.bridge.peers;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a peer listens. The host is looked up anew for every connection. */
public record Address(String host, int port) {
  private static final Pattern WRITTEN =
      Pattern.compile("(?:\\[([0-9A-Za-z:.%]+)]|([\\w.-]+)):(\\d{1,5})");

  public static Optional<Address> parse(String text) {
    Matcher matcher = WRITTEN.matcher(text.strip());
    if (!matcher.matches()) {
      return Optional.empty();
    }
    String host = matcher.group(1) == null ? matcher.group(2) : matcher.group(1);
    return Optional.of(new Address(host, Integer.parseInt(matcher.group(3))))
        .filter(a -> a.port > 0 && a.port <= 0xffff);
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
