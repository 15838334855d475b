package org.blindhop.protocols.engine;

import java.security.SecureRandom;
import org.blindhop.protocols.Channel;
import org.blindhop.protocols.Link;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.ot.RandomBits;
import org.blindhop.protocols.ot.SilentTransfers;
import org.blindhop.protocols.ot.SlicedTransfers;
import org.blindhop.protocols.ot.TransferSource;
import org.blindhop.protocols.ot.TransferStream;
import org.blindhop.protocols.ot.Transfers;

/**
 * One party's end of a two-party computation. It serves many runs, one at a time and on one thread
 * at a time, so that they share the base transfers. After any exception it must be thrown away.
 */
public final class Session {
  private final Party self;
  private final WireVersion version;
  private final Link link;
  private final RandomBits random;
  private final RandomBits common;
  private final Transfers transfers;
  private final TransferSource bulkTransfers;
  private final TransferStream stream;
  private final SlicedTransfers slicedTransfers;
  private final OrOfFours orOfFours;
  private final Stocks stocks = new Stocks();
  private final Opener opener;
  private final Gates gates;
  private final Arithmetic arithmetic;

  /** Runs the base transfers with the peer, who must do the same in the other role. */
  public Session(Party self, Channel channel) {
    this(self, channel, WireVersion.NEWEST);
  }

  public Session(Party self, Channel channel, WireVersion version) {
    this.version = version;
    SecureRandom source = new SecureRandom();
    this.self = self;
    this.link = new Link(channel);
    this.random = new RandomBits(source);
    this.transfers = new Transfers(link, source, version);
    this.common = transfers.common(self);
    this.bulkTransfers =
        version == WireVersion.V2
            ? transfers
            : stocks.add(new SilentTransfers(link, transfers, random));
    this.stream = new TransferStream(link, bulkTransfers, version);
    this.slicedTransfers = new SlicedTransfers(stream);
    this.opener = new Opener(link, self, random);
    Lookups lookups = new Lookups(this);
    this.gates = new Gates(this, lookups);
    this.arithmetic = new Arithmetic(gates, lookups, Arithmetic.SHORT_VECTOR);
    this.orOfFours = new OrOfFours(this);
  }

  public void startRun() {
    opener.startRun();
  }

  public Party self() {
    return self;
  }

  public WireVersion version() {
    return version;
  }

  public Link link() {
    return link;
  }

  public RandomBits random() {
    return random;
  }

  /** Fresh random words that both parties get alike. They hide nothing. */
  public long[] commonWords(int count) {
    long[] words = new long[count];
    common.fill(words, count);
    return words;
  }

  /** For a few at a time, inside other messages. */
  public Transfers transfers() {
    return transfers;
  }

  public TransferSource bulkTransfers() {
    return bulkTransfers;
  }

  public TransferStream transferStream() {
    return stream;
  }

  public OrOfFours orOfFours() {
    return orOfFours;
  }

  public SlicedTransfers slicedTransfers() {
    return slicedTransfers;
  }

  /** The correlations that suit any graph. */
  public Stocks stocks() {
    return stocks;
  }

  public Opener opener() {
    return opener;
  }

  public Gates gates() {
    return gates;
  }

  public Arithmetic arithmetic() {
    return arithmetic;
  }
}
