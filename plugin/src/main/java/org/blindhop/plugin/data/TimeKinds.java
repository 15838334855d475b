package org.blindhop.plugin.data;

import org.blindhop.bridge.query.Moment;

/**
 * Keeps the times of a graph to one kind, since a number and a date cannot be compared. The kind
 * that is rarer is bad data; in a tie, the numbers are.
 */
final class TimeKinds {
  private final PaymentRule rule;
  private long numbers;
  private long temporals;
  private boolean keepsNumbers;

  TimeKinds(PaymentRule rule) {
    this.rule = rule;
  }

  void count(Mirror.Edge edge, int by) {
    Moment time = edge.payment().time();
    if (time != null && time.isNumber()) {
      numbers += by;
    } else if (time != null) {
      temporals += by;
    }
  }

  boolean isEmpty() {
    return numbers + temporals == 0;
  }

  boolean isMixed() {
    return numbers > 0 && temporals > 0;
  }

  /** Chooses the kind to keep by the counts, and returns whether it is another than before. */
  boolean choose() {
    boolean before = keepsNumbers;
    keepsNumbers = numbers > temporals;
    return keepsNumbers != before;
  }

  boolean admits(Mirror.Edge edge, Findings.Notes notes) {
    Moment time = edge.payment().time();
    if (time == null || time.isNumber() == keepsNumbers) {
      return true;
    }
    String clause =
        "is %s, but other times are %s. Store them all in one way"
            .formatted(time, keepsNumbers ? "numbers" : "dates or datetimes");
    notes.note(
        Finding.BAD_DATA,
        Links.sentence(
            new Finding.Ends(edge.start().key(), edge.end().key()),
            PaymentRule.flaw("time", rule.timeProperty(), clause)));
    return false;
  }
}
