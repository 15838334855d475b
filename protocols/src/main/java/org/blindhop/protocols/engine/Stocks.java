package org.blindhop.protocols.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A group of stocks that live and die together, in an order that both parties share. */
public final class Stocks {
  private final List<Stock> members = new ArrayList<>();
  private final List<Stocks> groups = new ArrayList<>();

  /** The stocks of some groups, in that order. */
  public static Stocks of(List<Stocks> groups) {
    Stocks all = new Stocks();
    all.groups.addAll(groups);
    return all;
  }

  /** Makes a group part of this one, until it is dropped. */
  public void include(Stocks group) {
    groups.add(group);
  }

  public void drop(Stocks group) {
    groups.remove(group);
  }

  private Stream<Stock> all() {
    return Stream.concat(members.stream(), groups.stream().flatMap(Stocks::all));
  }

  public <S extends Stock> S add(S stock) {
    members.add(stock);
    return stock;
  }

  public long heldBytes() {
    return all().mapToLong(Stock::heldBytes).sum();
  }

  /** The first stock that is short and whose refill fits the allowance. */
  public Optional<Stock> nextShort(long allowanceBytes) {
    return all()
        .filter(stock -> stock.refillBytes() > 0 && stock.refillBytes() <= allowanceBytes)
        .findFirst();
  }

  public void endRun() {
    all().forEach(Stock::endRun);
  }
}
