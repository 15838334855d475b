package org.blindhop.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One statement of an example file, with the comments before it.
 *
 * <p>A comment "On: bank-a" says where the statements from there on run, and "Returns: column =
 * value" what the first row of the next one holds.
 */
public record Example(
    String bank, List<String> comments, Map<String, String> returns, String cypher) {
  private static final Pattern ON = Pattern.compile("// On: (\\S+)");
  private static final Pattern RETURNS = Pattern.compile("// Returns: (\\w+) = (.*)");

  /** The example files in their order. It needs the project's root as working directory. */
  public static List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("cypher-examples"))) {
      return files.filter(file -> file.toString().endsWith(".cypher")).sorted().toList();
    }
  }

  public static List<Example> read(Path file) throws IOException {
    return parse(Files.readString(file));
  }

  /** Statements run on bank A until a comment says otherwise. */
  public static List<Example> parse(String script) {
    List<Example> examples = new ArrayList<>();
    String bank = "bank-a";
    for (String chunk : script.split(";\\s*\\n", -1)) {
      List<String> comments = new ArrayList<>();
      Map<String, String> returns = new HashMap<>();
      StringJoiner cypher = new StringJoiner("\n");
      for (String line : chunk.lines().filter(text -> !text.isBlank()).toList()) {
        Matcher on = ON.matcher(line.strip());
        Matcher expected = RETURNS.matcher(line.strip());
        if (on.matches()) {
          bank = on.group(1);
        } else if (expected.matches()) {
          returns.put(expected.group(1), expected.group(2));
        } else if (line.startsWith("// ")) {
          comments.add(line.substring(3));
        } else {
          cypher.add(line);
        }
      }
      if (cypher.length() > 0) {
        examples.add(new Example(bank, comments, returns, cypher.toString()));
      }
    }
    return examples;
  }

  public boolean runsOn(Server server) {
    return bank.equals("both") || bank.equals(server.name());
  }
}
