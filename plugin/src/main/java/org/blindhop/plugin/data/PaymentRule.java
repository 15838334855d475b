package org.blindhop.plugin.data;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.query.Moment;
import org.blindhop.bridge.query.Payment;
import org.blindhop.bridge.support.Text;
import org.blindhop.plugin.config.ConfigMap;
import org.jspecify.annotations.Nullable;

/**
 * What a projection reads from a relationship, or from a node that stands for one.
 *
 * @param filter the values that each property may have, as text
 */
public record PaymentRule(
    Optional<String> weightProperty,
    Optional<Double> defaultWeight,
    int weightDecimals,
    Optional<String> timeProperty,
    Optional<String> amountProperty,
    Map<String, List<String>> filter) {

  public PaymentRule {
    if (defaultWeight.isPresent() && weightProperty.isEmpty()) {
      throw new IllegalArgumentException(
          "defaultWeight needs relationshipWeightProperty. Without both, every relationship counts 1.");
    }
    if (defaultWeight.filter(weight -> !Weights.isLegal(weight)).isPresent()) {
      throw new IllegalArgumentException(
          "defaultWeight must be a finite number of at least 0, but is "
              + Text.number(defaultWeight.get())
              + ".");
    }
    if (filter.containsValue(List.of())) {
      throw new IllegalArgumentException(
          "relationshipFilter has an empty list, which no relationship can pass. Give it a value.");
    }
  }

  static PaymentRule of(ConfigMap config) {
    return new PaymentRule(
        config.text("relationshipWeightProperty"),
        config.number("defaultWeight"),
        config
            .wholeNumber("weightDecimals", 0, FixedPoint.MAX_DECIMALS)
            .map(Long::intValue)
            .orElse(FixedPoint.DEFAULT_DECIMALS),
        config.text("timeProperty"),
        config.text("amountProperty"),
        config.listsByName("relationshipFilter", "{status: ['SETTLED']}", Keys::listed));
  }

  void addTo(Map<String, Object> config) {
    weightProperty.ifPresent(name -> config.put("relationshipWeightProperty", name));
    defaultWeight.ifPresent(weight -> config.put("defaultWeight", weight));
    if (weightDecimals != FixedPoint.DEFAULT_DECIMALS) {
      config.put("weightDecimals", (double) weightDecimals);
    }
    timeProperty.ifPresent(name -> config.put("timeProperty", name));
    amountProperty.ifPresent(name -> config.put("amountProperty", name));
    if (!filter.isEmpty()) {
      config.put("relationshipFilter", filter);
    }
  }

  Stream<String> propertiesRead() {
    return Stream.concat(
        Stream.of(weightProperty, timeProperty, amountProperty).flatMap(Optional::stream),
        filter.keySet().stream());
  }

  double round(double weight) {
    return FixedPoint.round(weight, weightDecimals);
  }

  /** What is missing is no flaw yet, since that depends on the nodes at its ends. */
  PaymentRecord read(Function<String, @Nullable Object> properties) {
    PaymentRecord.Verdict verdict = verdictOn(properties);
    if (verdict == PaymentRecord.Verdict.FAILS) {
      return new PaymentRecord(Payment.PLAIN, verdict, null);
    }
    try {
      double weight =
          weightProperty.isEmpty()
              ? 1
              : value(
                      "weight",
                      weightProperty,
                      properties,
                      given -> Weights.of(given, defaultWeight))
                  .orElse(defaultWeight.orElse(Double.NaN));
      Moment time = value("time", timeProperty, properties, Times::of).orElse(null);
      double amount =
          value("amount", amountProperty, properties, Weights::amount).orElse(Double.NaN);
      return new PaymentRecord(
          time == null && Double.isNaN(amount)
              ? Payment.weighing(weight)
              : new Payment(weight, time, amount),
          verdict,
          null);
    } catch (BadDataException e) {
      return new PaymentRecord(Payment.PLAIN, verdict, e.getMessage());
    }
  }

  /** The first thing that a payment lacks; null if it is whole. */
  @Nullable String lack(Payment payment, boolean needsTimeAndAmount) {
    if (Double.isNaN(payment.weight())) {
      return flaw("weight", weightProperty, "is missing. Set it, or build with defaultWeight");
    }
    if (needsTimeAndAmount && timeProperty.isPresent() && payment.time() == null) {
      return flaw("time", timeProperty, "is missing. Set it");
    }
    if (needsTimeAndAmount && amountProperty.isPresent() && Double.isNaN(payment.amount())) {
      return flaw("amount", amountProperty, "is missing. Set it");
    }
    return null;
  }

  static String flaw(String subject, Optional<String> property, @Nullable String clause) {
    return "its " + subject + " " + Text.quote(property.orElseThrow()) + " " + clause;
  }

  private PaymentRecord.Verdict verdictOn(Function<String, @Nullable Object> properties) {
    PaymentRecord.Verdict verdict = PaymentRecord.Verdict.PASSES;
    for (Map.Entry<String, List<String>> allowed : filter.entrySet()) {
      Object value = properties.apply(allowed.getKey());
      if (value == null) {
        verdict = PaymentRecord.Verdict.LACKS_PROPERTY;
      } else if (!allowed.getValue().contains(Keys.comparable(value))) {
        return PaymentRecord.Verdict.FAILS;
      }
    }
    return verdict;
  }

  private static <T> Optional<T> value(
      String subject,
      Optional<String> property,
      Function<String, @Nullable Object> properties,
      Function<Object, T> reader) {
    Object value = property.isEmpty() ? null : properties.apply(property.get());
    try {
      return Optional.ofNullable(value).filter(given -> !Weights.isMissing(given)).map(reader);
    } catch (BadDataException e) {
      throw new BadDataException(flaw(subject, property, e.getMessage()));
    }
  }
}
