package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.blindhop.bridge.support.PrivateFiles;
import org.blindhop.examples.Example;
import org.blindhop.examples.Guide;
import org.blindhop.examples.Server;
import org.blindhop.examples.TwoBanks;

/** Runs all the Cypher that the project shows to users, in order, on two real servers. */
final class Course {
  private static final Pattern MARKDOWN_BLOCK = Pattern.compile("(?s)```cypher\n(.*?)```");
  private static final Pattern GUIDE_BLOCK =
      Pattern.compile("(?s)<pre [^>]*?(?:data-returns=\"([^\"]*)\")?>(.*?)</pre>");

  private Course() {}

  static void runOn(TwoBanks banks) throws IOException {
    SoftAssertions softly = new SoftAssertions();
    for (Path file : Example.files()) {
      check(softly, banks, file, Example.read(file));
    }
    int blocks = 0;
    for (Matcher block = GUIDE_BLOCK.matcher(Files.readString(Guide.FILE));
        block.find();
        blocks++) {
      check(
          softly,
          banks,
          Guide.FILE,
          Example.parse("// Returns: " + block.group(1) + "\n" + block.group(2)));
    }
    List<Path> pages = new ArrayList<>(List.of(Path.of("README.md")));
    pages.addAll(PrivateFiles.list(Path.of("docs"), Pattern.compile(".*\\.md")));
    for (Path page : pages) {
      for (Matcher block = MARKDOWN_BLOCK.matcher(Files.readString(page)); block.find(); blocks++) {
        check(softly, banks, page, Example.parse(block.group(1)));
      }
    }
    softly.assertAll();
    assertThat(blocks).isGreaterThan(12);
  }

  private static void check(
      SoftAssertions softly, TwoBanks banks, Path origin, List<Example> examples) {
    softly
        .assertThat(examples)
        .as("%s must say what %s returns", origin, examples)
        .anyMatch(example -> !example.returns().isEmpty());
    for (Example example : examples) {
      for (Server server : banks.servers().stream().filter(example::runsOn).toList()) {
        List<Map<String, Object>> rows = server.run(example.cypher());
        example
            .returns()
            .forEach(
                (column, value) ->
                    softly
                        .assertThat(
                            rows.stream().findFirst().map(row -> String.valueOf(row.get(column))))
                        .as("%s: %s", origin, example.cypher())
                        .contains(value));
      }
    }
  }
}
