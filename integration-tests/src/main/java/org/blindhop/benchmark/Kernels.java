package org.blindhop.benchmark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Stocks;
import org.blindhop.protocols.oblivious.Network;
import org.blindhop.protocols.oblivious.Permutation;
import org.blindhop.protocols.oblivious.PrivateRouting;
import org.blindhop.protocols.oblivious.Route;
import org.blindhop.protocols.ot.SlicedTransfers;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The engine's kernels, with both parties in this process and all their preprocessing counted. */
@State(Scope.Benchmark)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class Kernels {
  private static final int LENGTH = 1 << 20;
  private static final int PERMUTED = 1 << 18;
  private static final int HOP_PLANES = 9;

  private final Both<Network> networks = new Both<>(new Permutation(PERMUTED), new Permutation(0));
  private LocalPair pair;
  private int[] order;
  private Both<Route> routes;

  @Setup
  public void connect() {
    pair = new LocalPair();
    List<Integer> shuffled = new ArrayList<>(IntStream.range(0, PERMUTED).boxed().toList());
    Collections.shuffle(shuffled, new Random(1));
    order = shuffled.stream().mapToInt(i -> i).toArray();
    routes =
        new Both<>(new Permutation(PERMUTED).route(order), new Permutation(0).route(new int[0]));
  }

  @TearDown
  public void disconnect() {
    pair.close();
  }

  @Benchmark
  @OperationsPerInvocation(LENGTH)
  public Both<Bits> andGates() {
    return pair.run(session -> session.gates().and(Bits.zeros(LENGTH), Bits.zeros(LENGTH)));
  }

  @Benchmark
  @OperationsPerInvocation(LENGTH)
  public Both<Planes> minOfNinePlanes() {
    return pair.run(
        session ->
            session
                .arithmetic()
                .min(Planes.zeros(HOP_PLANES, LENGTH), Planes.zeros(HOP_PLANES, LENGTH)));
  }

  /** Makes the correlation for 128 planes, and uses it up. */
  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  @OutputTimeUnit(TimeUnit.MILLISECONDS)
  public Both<Both<Planes>> permute128Planes() {
    return pair.run(
        session ->
            new PrivateRouting(session, new Stocks(), networks, routes.of(session.self()))
                .apply(
                    networks.map(
                        network -> Planes.zeros(SlicedTransfers.MAX_WIDTH, network.inputs()))));
  }

  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  @OutputTimeUnit(TimeUnit.MILLISECONDS)
  public Route routePermutation() {
    return new Permutation(PERMUTED).route(order);
  }
}
