package org.blindhop.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.blindhop.benchmark.SplitGraph;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.query.EndName;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.support.PrivateFiles;
import org.blindhop.bridge.transport.Frame;
import org.blindhop.bridge.transport.FrameParser;
import org.blindhop.bridge.wire.IndexFacts;
import org.blindhop.bridge.wire.Message;
import org.blindhop.bridge.wire.MessageCodec;
import org.blindhop.bridge.wire.VaultMessage;
import org.blindhop.plugin.files.SectionWriter;
import org.blindhop.plugin.hb.HbIndex;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.graph.PartShape;
import org.blindhop.protocols.vault.NodeHandle;
import org.blindhop.protocols.vault.Token;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs Jazzer briefly on our parsers, starting from real inputs. -Dfuzz.runs sets how long. */
@Tag("long")
class FuzzIT extends WithBanks {
  private static final int RUNS = Integer.getInteger("fuzz.runs", 50_000);

  // By name, so that every build compiles this test and only the long one downloads Jazzer.
  private static final String JAZZER = "com.code_intelligence.jazzer.Jazzer";
  private static final String JAZZER_API = "com.code_intelligence.jazzer.api.FuzzedDataProvider";

  @TempDir Path directory;

  private void seed(byte parser, byte[] content) throws IOException {
    Files.write(
        Files.createTempFile(directory.resolve("corpus"), "seed", ""),
        ByteBuffer.allocate(1 + content.length).put(parser).put(content).array());
  }

  private void seedCorpus() throws IOException {
    Files.createDirectory(directory.resolve("corpus"));
    HbIndex index = SplitGraph.of("a1-a2 a2-b1 a1-b2").index(Party.ASKER);
    UUID id = new UUID(1, 2);
    QueryOptions options = new QueryOptions("g", "privhop", "pruned", 6.0, 1, 0.1, true, false);
    for (Message message :
        List.of(
            new Message.Hello(List.of(1), "a", "1"),
            new Message.Ask(
                id,
                options,
                List.of(EndName.ASKERS),
                List.of(new EndName(EndName.Kind.KEY, "k")),
                IndexFacts.of(index.asked()).with(index.asked().cut(), new PartShape(1, 0, 0)),
                id,
                false),
            new Message.CutPage(index.asked().cut().ours().leaving(), List.of()),
            new Message.Allowed(Map.of("indexes", List.of("g")), 1),
            new VaultMessage.Search(
                id, id, new NodeHandle(new Token(1, 2), new Token(3, 4)), new Token(5, 6)),
            new VaultMessage.Page(Map.of("s", new byte[3])),
            new VaultMessage.KeepKey(id, id, "b", "3:5:7"),
            new Message.Refill(id, 1))) {
      seed(FuzzTarget.MESSAGE, MessageCodec.encode(message));
      seed(
          FuzzTarget.FRAMES, new Frame(Frame.Kind.CONTROL, MessageCodec.encode(message)).toBytes());
    }
    seed(FuzzTarget.PEERS, Files.readAllBytes(a.home.resolve("conf").resolve(PeersFile.NAME)));
    banks.load("a1-b1:1").buildWeighted();
    seed(
        FuzzTarget.DEFINITION,
        Files.readAllBytes(
            PrivateFiles.list(
                    a.home.resolve("data/blindhop/indexes/neo4j"), Pattern.compile(".*definition"))
                .get(0)));
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    index.saved().write(new SectionWriter(saved));
    seed(FuzzTarget.INDEX, saved.toByteArray());
  }

  private static String origin(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()))
        .toString();
  }

  @Test
  void noInputCrashesAParser() throws Exception {
    seedCorpus();
    Path log = directory.resolve("jazzer.log");
    ProcessBuilder jazzer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                JAZZER,
                "--target_class=" + FuzzTarget.class.getName(),
                "--instrumentation_includes=org.blindhop.bridge.**:org.blindhop.plugin.**:org.blindhop.protocols.**",
                // Linux counts this JVM's peak towards its child's, so the heap limit above is the
                // only one.
                "-rss_limit_mb=0",
                "-seed=1",
                "-runs=" + RUNS,
                "corpus")
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    // Jazzer scans its whole class path, so Neo4j stays off it.
    jazzer
        .environment()
        .put(
            "CLASSPATH",
            Stream.of(
                    FuzzTarget.class,
                    FrameParser.class,
                    Class.forName(JAZZER),
                    Class.forName(JAZZER_API))
                .map(FuzzIT::origin)
                .collect(Collectors.joining(File.pathSeparator)));

    int status = jazzer.start().waitFor();

    List<String> lines = new String(Files.readAllBytes(log), UTF_8).lines().toList();
    String end = String.join("\n", lines.subList(Math.max(0, lines.size() - 40), lines.size()));
    assertThat(status).as(end).isZero();
    assertThat(end).contains("Done " + RUNS + " runs");
  }
}
