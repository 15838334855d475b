package org.blindhop.protocols.bits;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * An immutable vector of numbers, bit-sliced: plane {@code b} holds bit {@code b} of every number,
 * so that one operation on a plane serves them all.
 *
 * <p>Several vectors of one length may travel together as <em>lanes</em>: the planes of the first,
 * then those of the second, and so on.
 */
public final class Planes {
  private final Bits[] planes;
  private final int length;

  private Planes(Bits[] planes) {
    this.planes = planes;
    this.length = planes[0].length();
    for (Bits plane : planes) {
      if (plane.length() != length) {
        throw new IllegalArgumentException("Planes of " + planes[0] + " and of " + plane);
      }
    }
  }

  public static Planes of(Bits... planes) {
    return new Planes(planes.clone());
  }

  public static Planes build(int width, IntFunction<Bits> plane) {
    Bits[] planes = new Bits[width];
    for (int b = 0; b < width; b++) {
      planes[b] = plane.apply(b);
    }
    return new Planes(planes);
  }

  /** Takes over the words of each plane. */
  public static Planes wrap(long[][] words, int length) {
    Bits[] planes = new Bits[words.length];
    for (int b = 0; b < planes.length; b++) {
      planes[b] = Bits.wrap(words[b], length);
    }
    return new Planes(planes);
  }

  public static Planes zeros(int width, int length) {
    return filled(0, width, length);
  }

  public static Planes filled(long value, int width, int length) {
    Bits zeros = Bits.zeros(length);
    Bits ones = value == 0 ? zeros : zeros.not();
    return build(width, b -> (value >>> b & 1) == 0 ? zeros : ones);
  }

  /** Slices the low {@code width} bits of each value. */
  public static Planes ofValues(int width, int length, IntToLongFunction value) {
    long[][] words = new long[width][Words.forBits(length)];
    for (int i = 0; i < length; i++) {
      long number = value.applyAsLong(i);
      for (int b = 0; b < width; b++) {
        words[b][i >>> 6] |= (number >>> b & 1) << i;
      }
    }
    return wrap(words, length);
  }

  /** One vector after the other. */
  public static Planes concat(List<Planes> parts) {
    Bits[] pieces = new Bits[parts.size()];
    return build(
        parts.get(0).width(),
        b -> {
          Arrays.setAll(pieces, i -> parts.get(i).planes[b]);
          return Bits.concat(pieces);
        });
  }

  /** The planes of one vector after those of the other. */
  public static Planes ofLanes(List<Planes> lanes) {
    int width = lanes.get(0).width();
    return build(lanes.size() * width, b -> lanes.get(b / width).planes[b % width]);
  }

  /** The planes of vectors of one length and any widths, the first lowest. */
  public static Planes stack(Planes... parts) {
    return new Planes(
        Arrays.stream(parts).flatMap(part -> Arrays.stream(part.planes)).toArray(Bits[]::new));
  }

  /** The inverse of {@link #flatten}. */
  public static Planes unflatten(Bits bits, int width) {
    int length = bits.length() / width;
    return build(width, b -> bits.slice(b * length, (b + 1) * length));
  }

  public int width() {
    return planes.length;
  }

  public int length() {
    return length;
  }

  public Bits plane(int index) {
    return planes[index];
  }

  public Planes planes(int from, int to) {
    return new Planes(Arrays.copyOfRange(planes, from, to));
  }

  public Planes withTop(Bits top) {
    Bits[] wider = Arrays.copyOf(planes, planes.length + 1);
    wider[planes.length] = top;
    return new Planes(wider);
  }

  /** The same numbers with zero planes on top. */
  public Planes widen(int width) {
    Bits zeros = Bits.zeros(length);
    return build(width, b -> b < width() ? planes[b] : zeros);
  }

  public long value(int index) {
    long value = 0;
    for (int b = 0; b < planes.length; b++) {
      value |= (planes[b].get(index) ? 1L : 0L) << b;
    }
    return value;
  }

  public long[] values() {
    long[] values = new long[length];
    Arrays.setAll(values, this::value);
    return values;
  }

  public Bits flatten() {
    return Bits.concat(planes);
  }

  public Planes map(UnaryOperator<Bits> function) {
    return build(width(), b -> function.apply(planes[b]));
  }

  public Planes zip(Planes other, BinaryOperator<Bits> function) {
    if (other.width() != width()) {
      throw new IllegalArgumentException(this + " do not match " + other);
    }
    return build(width(), b -> function.apply(planes[b], other.planes[b]));
  }

  public Planes xor(Planes other) {
    return zip(other, Bits::xor);
  }

  public Planes append(Planes other) {
    return zip(other, Bits::concat);
  }

  public Planes slice(int from, int to) {
    return map(plane -> plane.slice(from, to));
  }

  public Planes pick(int[] indexes) {
    return map(plane -> plane.pick(indexes));
  }

  public Planes repeat(int times) {
    return concat(Collections.nCopies(times, this));
  }

  public Planes lane(int index, int lanes) {
    int width = width() / lanes;
    return planes(index * width, (index + 1) * width);
  }

  /** Lays the lanes end to end, as one long vector. */
  public Planes joinLanes(int lanes) {
    return lanes == 1
        ? this
        : concat(IntStream.range(0, lanes).mapToObj(i -> lane(i, lanes)).toList());
  }

  /** The inverse of {@link #joinLanes}. */
  public Planes splitLanes(int lanes) {
    int width = width();
    int each = length / lanes;
    return build(
        lanes * width, b -> planes[b % width].slice(b / width * each, (b / width + 1) * each));
  }

  /** Makes an operation on vectors serve {@code lanes} of them in one call. */
  public static BinaryOperator<Planes> acrossLanes(int lanes, BinaryOperator<Planes> operation) {
    return (a, b) -> operation.apply(a.joinLanes(lanes), b.joinLanes(lanes)).splitLanes(lanes);
  }

  /** Combines all numbers into one, by halves. There must be at least one. */
  public Planes reduce(BinaryOperator<Planes> combine) {
    Planes rest = this;
    while (rest.length > 1) {
      int half = rest.length / 2;
      Planes combined = combine.apply(rest.slice(0, half), rest.slice(half, 2 * half));
      rest = rest.length % 2 == 0 ? combined : combined.append(rest.slice(2 * half, rest.length));
    }
    return rest;
  }

  @Override
  public String toString() {
    return width() + " planes of " + length + " bits";
  }
}
