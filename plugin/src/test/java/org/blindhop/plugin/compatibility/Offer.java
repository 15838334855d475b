package org.blindhop.plugin.compatibility;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Which members of a class a release offers to users: one line of its offered.txt. */
record Offer(List<String> words) {
  static final Offer EVERYTHING = new Offer(List.of());

  /** By class name. */
  static Map<String, Offer> read(Path release) throws IOException {
    return Files.readAllLines(release.resolve("offered.txt")).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> List.of(line.split(" ", -1)))
        .collect(
            Collectors.toMap(
                line -> "org.blindhop." + line.get(0),
                line -> new Offer(line.subList(1, line.size()))));
  }

  boolean includes(Member member) {
    String name = member instanceof Constructor ? "new" : member.getName();
    return words.stream().allMatch(word -> word.startsWith("-"))
        ? !words.contains("-" + name)
        : words.contains(name);
  }
}
