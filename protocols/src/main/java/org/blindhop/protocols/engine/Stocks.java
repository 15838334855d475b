package org.blindhop.protocols.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A group of stocks that live and die together, in an order that both parties share. */
public final class Stocks {
  private final List<Stock> members = new ArrayList<>();

  public <S extends Stock> S add(S stock) {
    members.add(stock);
    return stock;
  }

  public long heldBytes() {
    return members.stream().mapToLong(Stock::heldBytes).sum();
  }

  /** The first stock that is short and whose refill fits the allowance. */
  public Optional<Stock> nextShort(long allowanceBytes) {
    return members.stream()
        .filter(stock -> stock.refillBytes() > 0 && stock.refillBytes() <= allowanceBytes)
        .findFirst();
  }

  public void endRun() {
    members.forEach(Stock::endRun);
  }
}
