package org.blindhop.bridge.wire;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.blindhop.bridge.query.Crossing;
import org.blindhop.bridge.query.Cut;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.PeerException;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.support.Waits;
import org.blindhop.bridge.transport.Connection;
import org.blindhop.bridge.transport.Frame;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.Channel;

/**
 * A connection to a named peer, carrying messages. Every failure becomes an error that names it.
 */
public final class Wire implements Channel, AutoCloseable {
  private static final int CUT_PAGE_ARCS = 256;

  private final Connection connection;
  private final String peer;
  private final Duration silenceLimit;
  private Cancellation cancellation = Cancellation.NEVER;

  public Wire(Connection connection, String peer, Duration silenceLimit) {
    this.connection = connection;
    this.peer = peer;
    this.silenceLimit = silenceLimit;
  }

  /** Whom the waits obey from now on. */
  public void cancelWith(Cancellation cancellation) {
    this.cancellation = cancellation;
  }

  public Connection connection() {
    return connection;
  }

  public String peer() {
    return peer;
  }

  public void tell(Message message) {
    byte[] json = MessageCodec.encode(message);
    if (json.length > Frame.Kind.CONTROL.maxBytes()) {
      throw new IllegalArgumentException(
          "The remote keys of one call may take at most 4 MB. Split them over several calls.");
    }
    write(new Frame(Frame.Kind.CONTROL, json));
  }

  public <M extends Message> M expect(Class<M> type) {
    return expect(type, Duration.ZERO);
  }

  /** Waits longer than usual, for a peer that may have to wait itself. */
  public <M extends Message> M expect(Class<M> type, Duration extraTime) {
    Frame frame = read(silenceLimit.plus(extraTime));
    Message message = frame.kind() == Frame.Kind.CONTROL ? decode(frame) : null;
    if (message == null || !type.isInstance(message)) {
      throw outOfTurn();
    }
    return type.cast(message);
  }

  /** Hands on the pages that the peer sends, until it ends them. */
  public void receivePages(Consumer<Map<String, byte[]>> reader) {
    Stream.generate(() -> expect(VaultMessage.Page.class).entries())
        .takeWhile(page -> !page.isEmpty())
        .forEach(reader);
  }

  /**
   * The same for a reader that keeps them, to which a peer must not be able to send without end.
   */
  public void collectPages(Consumer<Map<String, byte[]>> keeper) {
    long limit = connection.bytes() + Runtime.getRuntime().maxMemory() / 4;
    receivePages(
        page -> {
          if (connection.bytes() > limit) {
            throw failure(
                PeerException.Kind.FAILED,
                "sent more of a vault than a quarter of our heap. If the vault is that large, raise server.memory.heap.max_size.");
          }
          keeper.accept(page);
        });
  }

  public void endPages() {
    tell(new VaultMessage.Page(Map.of()));
  }

  /** For a long one-way stream, during which the peer speaks only to give up. */
  public void checkNotRefused() {
    if (connection.hasFrame() || !connection.isOpen()) {
      expect(Message.class);
      throw outOfTurn();
    }
  }

  /** Cancels work for a peer that has hung up. */
  public Cancellation whileOpen() {
    return () -> {
      if (!connection.isOpen()) {
        throw failure(PeerException.Kind.LOST, "stopped waiting.");
      }
    };
  }

  public void sendCut(Cut cut) {
    List<Crossing> outgoing = cut.ours().leaving();
    List<Crossing> incoming = cut.theirs().leaving();
    for (int from = 0; from < Math.max(outgoing.size(), incoming.size()); from += CUT_PAGE_ARCS) {
      tell(new Message.CutPage(page(outgoing, from), page(incoming, from)));
    }
  }

  private static List<Crossing> page(List<Crossing> arcs, int from) {
    return arcs.subList(Math.min(from, arcs.size()), Math.min(from + CUT_PAGE_ARCS, arcs.size()));
  }

  /** Receives the cut that the peer announced, and returns it as we see it. */
  public Cut receiveCut(IndexFacts announced) {
    List<Crossing> outgoing = new ArrayList<>();
    List<Crossing> incoming = new ArrayList<>();
    while (outgoing.size() + incoming.size() < announced.cutArcs()) {
      Message.CutPage page = expect(Message.CutPage.class);
      boolean grew = outgoing.addAll(page.outgoing());
      if (!incoming.addAll(page.incoming()) && !grew) {
        throw outOfTurn();
      }
    }
    Cut cut = new Cut(outgoing, incoming);
    if (!cut.ours().digest().equals(announced.leavingDigest())
        || !cut.theirs().digest().equals(announced.enteringDigest())) {
      throw failure(PeerException.Kind.FAILED, "sent another cut than it announced.");
    }
    return cut.flipped();
  }

  @Override
  public void send(byte[] message) {
    write(new Frame(Frame.Kind.DATA, message));
  }

  @Override
  public byte[] receive() {
    Frame frame = read(silenceLimit);
    if (frame.kind() != Frame.Kind.DATA) {
      decode(frame);
      throw outOfTurn();
    }
    return frame.payload();
  }

  private Message decode(Frame frame) {
    Message message = MessageCodec.decode(frame.payload());
    if (message instanceof Message.Refusal refusal) {
      String reason = Text.sentence(refusal.reason());
      throw refusal.byPolicy()
          ? failure(PeerException.Kind.REFUSED, "refused, by its policy: " + reason + ".")
          : failure(PeerException.Kind.DECLINED, "cannot answer: " + reason);
    }
    return message;
  }

  private void write(Frame frame) {
    if (!connection.send(frame, silenceLimit, cancellation)) {
      throw stalled(silenceLimit);
    }
  }

  private Frame read(Duration limit) {
    return connection
        .receive(limit, cancellation)
        .orElseThrow(() -> connection.isOpen() ? stalled(limit) : lost());
  }

  private PeerException stalled(Duration limit) {
    return failure(
        PeerException.Kind.SILENT,
        "did not respond for "
            + Waits.describe(limit)
            + ". Try again, or raise server.blindhop.peer_timeout.");
  }

  private PeerException lost() {
    return connection.failure().orElse(null) instanceof AbortException fault
        ? failure(PeerException.Kind.FAILED, "broke the protocol: " + fault.getMessage() + ".")
        : failure(
            PeerException.Kind.LOST,
            "closed the connection before the end. Try again once it is up.");
  }

  private PeerException outOfTurn() {
    return failure(PeerException.Kind.FAILED, "broke the protocol: it sent a message out of turn.");
  }

  public PeerException failure(PeerException.Kind kind, String predicate) {
    return new PeerException(kind, "The peer " + Text.quote(peer) + " " + predicate);
  }

  @Override
  public void close() {
    connection.close();
  }
}
