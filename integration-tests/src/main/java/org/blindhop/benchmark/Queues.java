package org.blindhop.benchmark;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.dijkstra.ScanQueue;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One step of oblivious Dijkstra with a block of 16 arcs, by scans and by a tree. The work does not
 * depend on the values.
 */
@State(Scope.Benchmark)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class Queues {
  private static final int BLOCK = 16;
  private static final int PLANES = 20;

  @Param({"128", "512", "2048", "8192"})
  int vertices;

  private LocalPair pair;
  private int depth;
  private Both<ScanQueue> scans;
  private Both<TreeArray> trees;

  @Setup
  public void connect() {
    pair = new LocalPair();
    depth = Words.bitLength(vertices - 1);
    scans =
        pair.run(
            session ->
                new ScanQueue(
                    session, Planes.zeros(PLANES, vertices), Planes.zeros(depth + 1, vertices)));
    trees = pair.run(session -> new TreeArray(session, depth, PLANES));
  }

  @TearDown
  public void disconnect() {
    pair.close();
  }

  @Benchmark
  public Both<ScanQueue.Item> scan() {
    return pair.run(
        session -> {
          ScanQueue queue = scans.of(session.self());
          queue.decreaseKeys(
              Planes.zeros(depth, BLOCK), Planes.zeros(PLANES, BLOCK), Bits.zeros(BLOCK));
          return queue.nearest();
        });
  }

  @Benchmark
  public Both<List<Planes>> tree() {
    return pair.run(
        session ->
            IntStream.range(0, BLOCK)
                .mapToObj(entry -> trees.of(session.self()).lower(entry, Planes.zeros(PLANES, 1)))
                .toList());
  }
}
