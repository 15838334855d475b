package org.blindhop.bridge.query;

import java.util.EnumSet;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What an index has that wire version 2 does not know of.
 *
 * @param excludes it has {@code excludeLabels}
 * @param shares it has {@code sharedLabels} or {@code sharedOwners}
 * @param hubs it has a public graph that it would join by hubs
 */
public record IndexFeatures(
    Times times, boolean amounts, boolean excludes, boolean shares, boolean hubs) {
  public static final IndexFeatures NONE =
      new IndexFeatures(Times.NONE, false, false, false, false);

  /** What its {@code timeProperty} holds. These names are on the wire. */
  public enum Times {
    NONE,
    /** No relationship has shown it yet. */
    EITHER,
    NUMBERS,
    INSTANTS
  }

  /** Hubs are matched as shared nodes are. */
  public IndexFeatures joinedByHubs() {
    return new IndexFeatures(times, amounts, excludes, true, true);
  }

  /** Why the index cannot serve a filter. {@code whose} starts the sentence. */
  public Optional<String> conflictWith(Filter filter, String whose) {
    if (filter.needsTimes() && times == Times.NONE) {
      return Optional.of(
          whose
              + " has no timeProperty, which since, until and timeOrdered need. Build it with one.");
    }
    if (filter.timeOrdered() && shares) {
      return Optional.of(
          whose
              + " has shared nodes, which timeOrdered cannot go with. Ask an index without them, or leave timeOrdered out.");
    }
    if (filter.minAmount() != null && !amounts) {
      return Optional.of(
          whose + " has no amountProperty, which minAmount needs. Build it with one.");
    }
    return Stream.of(filter.since(), filter.until())
        .filter(time -> time != null && times == (time.isNumber() ? Times.INSTANTS : Times.NUMBERS))
        .findFirst()
        .map(
            time ->
                whose
                    + (times == Times.NUMBERS
                        ? " has numbers for times, so since and until must be numbers too."
                        : " has dates for times, so since and until must be temporal values or ISO 8601 text."));
  }

  /** Why this index, the asker's, and the answerer's cannot serve a query together. */
  public Optional<String> conflictWith(IndexFeatures answerer, Filter filter) {
    if (shares != answerer.shares) {
      return Optional.of(
          "Only the %s bank's index has sharedLabels or sharedOwners, so no shared node could match. Build both with them, or neither."
              .formatted(shares ? "asking" : "answering"));
    }
    if (filter.timeOrdered()
        && EnumSet.of(times, answerer.times).equals(EnumSet.of(Times.NUMBERS, Times.INSTANTS))) {
      return Optional.of(
          "One bank's timeProperty holds numbers and the other's dates, so timeOrdered cannot compare them. Build both on one kind.");
    }
    return conflictWith(filter, "The asking bank's index")
        .or(() -> answerer.conflictWith(filter, "The answering bank's index"));
  }
}
