package org.blindhop.plugin.compatibility;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a release promises. Each line has a subject (a class, procedure or setting), a verb and the
 * details.
 */
record Listing(List<String> lines) {
  /** The verb for what users must supply. Such a line may go, but none may come. */
  static final String REQUIRES = "requires";

  private static final String FILE = "interface.txt";

  /** Lists the jar on the class path into the release's folder, which is the one argument. */
  public static void main(String[] arguments) throws IOException, URISyntaxException {
    Path release = Path.of(arguments[0]);
    Files.write(release.resolve(FILE), of(ProductClasses.allPublic(), Offer.read(release)).lines());
  }

  static Listing read(Path release) throws IOException {
    return new Listing(Files.readAllLines(release.resolve(FILE)));
  }

  static Listing of(List<Class<?>> classes, Map<String, Offer> offers) {
    return new Listing(
        classes.stream().flatMap(type -> facts(type, offers)).distinct().sorted().toList());
  }

  private static Stream<String> facts(Class<?> type, Map<String, Offer> offers) {
    return Stream.of(
            Stream.of(type.getName() + " is public"),
            Stream.ofNullable(offers.get(type.getName()))
                .flatMap(offer -> JavaFacts.of(type, offer, offers.keySet())),
            Neo4jFacts.of(type))
        .flatMap(facts -> facts);
  }

  /** All that would break a user of this release in a later one. */
  List<String> brokenBy(Listing later) {
    Set<String> before = Set.copyOf(lines);
    Set<String> after = Set.copyOf(later.lines);
    Set<String> subjects = lines.stream().map(Listing::subject).collect(Collectors.toSet());
    return Stream.concat(
            lines.stream()
                .filter(line -> !isRequirement(line) && !after.contains(line))
                .map(line -> "no longer: " + line),
            later.lines.stream()
                .filter(line -> isRequirement(line) && !before.contains(line))
                .filter(line -> subjects.contains(subject(line)))
                .map(line -> "newly: " + line))
        .toList();
  }

  private static String subject(String line) {
    return line.substring(0, line.indexOf(' '));
  }

  private static boolean isRequirement(String line) {
    return line.startsWith(subject(line) + " " + REQUIRES + " ");
  }
}
