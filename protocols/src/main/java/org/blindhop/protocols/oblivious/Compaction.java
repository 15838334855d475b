package org.blindhop.protocols.oblivious;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Words;

/**
 * A butterfly, half a Beneš network, which moves chosen rows to the front and keeps their order.
 * Run backwards, it spreads the front rows out. Stage j gives each row bit j of its final position.
 */
public final class Compaction extends Network {
  private final int size;
  private final int kept;
  private final int stages;

  /** A network that keeps {@code kept} of {@code size} rows. */
  public Compaction(int size, int kept) {
    this.size = size;
    this.kept = kept;
    this.stages = size == 0 ? 0 : Words.bitLength(size - 1);
  }

  /** Routes input {@code positions[i]} to output i. The positions must ascend. */
  public Route route(int[] positions) {
    return new Route(positions, Bits.concat(stageSettings(positions).toArray(Bits[]::new)));
  }

  /** The settings with which {@link #runBackwards} moves row i to {@code positions[i]}. */
  Bits backwardSettings(int[] positions) {
    List<Bits> settings = stageSettings(positions);
    Collections.reverse(settings);
    return Bits.concat(settings.toArray(Bits[]::new));
  }

  private List<Bits> stageSettings(int[] positions) {
    List<Bits> settings = new ArrayList<>();
    for (int stage = 0; stage < stages; stage++) {
      int distance = 1 << stage;
      int count = blocks(stage) * switchesPerBlock(stage);
      long[] crossed = new long[Words.forBits(count)];
      for (int rank = 0; rank < kept; rank++) {
        if (((positions[rank] ^ rank) & distance) != 0) {
          int block = positions[rank] >>> (stage + 1);
          Words.setBit(crossed, (long) block * switchesPerBlock(stage) + (rank & (distance - 1)));
        }
      }
      settings.add(Bits.wrap(crossed, count));
    }
    return settings;
  }

  private int switchesPerBlock(int stage) {
    return Math.min(1 << stage, kept);
  }

  private int blocks(int stage) {
    int distance = 1 << stage;
    // Once rows only move down, a last block with an empty upper half has nothing to do.
    int reach = distance >= kept ? size - distance : size;
    return (int) Words.ceilDiv(reach, 2L * distance);
  }

  @Override
  public int inputs() {
    return size;
  }

  @Override
  public int outputs() {
    return kept;
  }

  @Override
  int rows() {
    return size + 2 * kept;
  }

  @Override
  int switchCount() {
    return IntStream.range(0, stages).map(stage -> blocks(stage) * switchesPerBlock(stage)).sum();
  }

  @Override
  void run(long[] rows, Switches switches) {
    for (int stage = 0; stage < stages; stage++) {
      runStage(stage, rows, switches);
    }
  }

  void runBackwards(long[] rows, Switches switches) {
    for (int stage = stages - 1; stage >= 0; stage--) {
      runStage(stage, rows, switches);
    }
  }

  private void runStage(int stage, long[] rows, Switches switches) {
    int distance = 1 << stage;
    int count = switchesPerBlock(stage);
    int blocks = blocks(stage);
    for (int block = 0; block < blocks; block++) {
      switches.swap(rows, 2 * distance * block, 2 * distance * block + distance, count);
    }
  }
}
