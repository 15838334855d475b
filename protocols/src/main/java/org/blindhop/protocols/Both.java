package org.blindhop.protocols;

import java.util.function.Function;

/** One value for each party. */
public record Both<T>(T asker, T answerer) {
  public static <T> Both<T> each(Function<Party, T> value) {
    return new Both<>(value.apply(Party.ASKER), value.apply(Party.ANSWERER));
  }

  public static <T> Both<T> seenBy(Party self, T ours, T theirs) {
    return self == Party.ASKER ? new Both<>(ours, theirs) : new Both<>(theirs, ours);
  }

  public T of(Party party) {
    return party == Party.ASKER ? asker : answerer;
  }

  public <R> Both<R> map(Function<T, R> function) {
    return each(party -> function.apply(of(party)));
  }
}
