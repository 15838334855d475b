package org.blindhop.bridge.agreement;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.LiveCut;
import org.blindhop.bridge.query.Moment;
import org.blindhop.bridge.query.Payment;
import org.blindhop.bridge.support.Declined;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.graph.Memo;

/**
 * The times and amounts on the agreed cut. Those at the payer's bank count, so it tells the other
 * what a query needs of them. If each bank has stored the other as the payer, both records count.
 */
public final class CutPayments {
  private static final int MAX_PAYMENTS = 1 << 23;

  /** A payment on a link, which only its bank knows in full. */
  public record Timed(AgreedCut.Link link, Moment time, Optional<Payment> ours) {}

  private final Session session;
  private final List<AgreedCut.Link> links;
  private final boolean weighted;

  /** For each link, the payments that we answer for. */
  private final List<List<Payment>> ours = new ArrayList<>();

  private final Memo memo = new Memo();

  private CutPayments(Revision revision) {
    this.session = revision.session();
    this.links = revision.cut().links();
    this.weighted = revision.index().traits().weighted();
    LiveCut cut = revision.index().liveCut();
    links.forEach(link -> ours.add(cut.paymentsOn(link.link(), true)));
    Bits theirs = swap(Bits.of(links.size(), link -> !ours.get(link).isEmpty()), links.size());
    for (int link = 0; link < links.size(); link++) {
      if (ours.get(link).isEmpty() && !theirs.get(link)) {
        ours.set(link, cut.paymentsOn(links.get(link).link(), false));
      }
    }
  }

  /** Both parties call this at once, as they do the other methods. */
  public static CutPayments of(Revision revision) {
    return revision.memo().get(CutPayments.class, () -> new CutPayments(revision));
  }

  /** For each link, the weight of its lightest payment that passes; infinite if none does. */
  public double[] weightsUnder(Filter filter) {
    double[] weights = new double[links.size()];
    Arrays.fill(weights, Double.POSITIVE_INFINITY);
    for (int link = 0; link < weights.length; link++) {
      for (Payment payment : ours.get(link)) {
        if (filter.passes(payment)) {
          // A lighter payment than the link's is still in flight.
          weights[link] =
              Math.min(weights[link], Math.max(payment.weight(), links.get(link).weight()));
        }
      }
    }
    double[] theirs = weighted ? swapWeights(weights) : swapHops(weights);
    Arrays.setAll(weights, link -> Math.min(weights[link], theirs[link]));
    return weights;
  }

  private double[] swapHops(double[] weights) {
    Bits theirs = swap(Bits.of(weights.length, link -> weights[link] == 1), weights.length);
    return IntStream.range(0, weights.length)
        .mapToDouble(link -> theirs.get(link) ? 1 : Double.POSITIVE_INFINITY)
        .toArray();
  }

  private double[] swapWeights(double[] weights) {
    long[] words = Arrays.stream(weights).mapToLong(Double::doubleToLongBits).toArray();
    double[] theirs =
        Arrays.stream(session.link().exchange(words, words.length))
            .mapToDouble(Double::longBitsToDouble)
            .toArray();
    if (!Arrays.stream(theirs).allMatch(weight -> weight >= 0)) {
      throw new AbortException("The peer sent a weight that cannot be.");
    }
    return theirs;
  }

  private record Told(Both<List<Timed>> payments) {}

  /**
   * All payments, by the bank that answers for them. Throws {@link Declined} at both if they are
   * too many.
   */
  public Both<List<Timed>> timed() {
    return memo.get(Told.class, () -> new Told(swapTimes())).payments();
  }

  private Both<List<Timed>> swapTimes() {
    List<Timed> own = new ArrayList<>();
    LongStream.Builder words = LongStream.builder();
    for (int link = 0; link < links.size(); link++) {
      // In the order of time, since that of storing says something of our own.
      for (Payment payment :
          ours.get(link).stream()
              .sorted(Comparator.comparing(each -> requireNonNull(each.time())))
              .toList()) {
        Moment time = requireNonNull(payment.time());
        own.add(new Timed(links.get(link), time, Optional.of(payment)));
        words.add(time.whole()).add((long) link << Integer.SIZE | time.billionths());
      }
    }
    int count = session.opener().swapSizes(own.size())[0];
    if (count < 0 || count > MAX_PAYMENTS || own.size() > MAX_PAYMENTS) {
      throw new Declined(
          "timeOrdered takes up to "
              + MAX_PAYMENTS
              + " payments from one bank to the other. Project fewer.");
    }
    long[] theirs = session.link().exchange(words.build().toArray(), 2 * count);
    List<Timed> told = new ArrayList<>();
    for (int i = 0; i < theirs.length; i += 2) {
      long link = theirs[i + 1] >>> Integer.SIZE;
      int billionths = (int) theirs[i + 1];
      if (link >= links.size() || billionths < 0 || billionths >= Moment.BILLION) {
        throw new AbortException("The peer sent a payment that cannot be.");
      }
      // Both banks' times are of one kind, which does not change their order.
      told.add(
          new Timed(
              links.get((int) link), new Moment(true, theirs[i], billionths), Optional.empty()));
    }
    return Both.seenBy(session.self(), own, told);
  }

  /** For each of {@link #timed}, whether it passes. */
  public Both<Bits> passing(Filter filter) {
    Party self = session.self();
    List<Timed> own = timed().of(self);
    Bits passes = Bits.of(own.size(), i -> filter.passes(own.get(i).ours().orElseThrow()));
    int theirCount = timed().of(self.other()).size();
    return Both.seenBy(
        self, passes, filter.thins() ? swap(passes, theirCount) : Bits.filled(true, theirCount));
  }

  private Bits swap(Bits bits, int theirLength) {
    return Bits.wrap(
        session.link().exchange(bits.words(), Words.forBits(theirLength)), theirLength);
  }
}
