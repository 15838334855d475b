package org.blindhop.bridge.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.ssl.SslHandler;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Waits;
import org.jspecify.annotations.Nullable;

/**
 * A TLS connection with a blocking face. The event loop only moves bytes; one other thread at a
 * time sends and receives frames. Neither direction buffers without limit.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close shows as a closed channel.
public final class Connection implements AutoCloseable {
  static final int MAX_QUEUED_BYTES = 2 * org.blindhop.protocols.Channel.MAX_BYTES_IN_FLIGHT;

  private static final int FRAME_OVERHEAD_BYTES = 64;
  private static final Frame CLOSED = new Frame(Frame.Kind.CONTROL, new byte[0]);

  private final Channel channel;
  private final SslHandler tls;
  private final BlockingQueue<Frame> inbox = new LinkedBlockingQueue<>();
  private final AtomicLong queuedBytes = new AtomicLong();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private volatile Runnable onArrival = () -> {};
  private @Nullable BorrowedLoop borrowed;
  private long bytes;

  Connection(Channel channel, SslHandler tls) {
    this.channel = channel;
    this.tls = tls;
    channel.pipeline().addLast(tls, new Reader());
  }

  /** The certificate that the other end proved to be its own. */
  public X509Certificate certificate() {
    try {
      return (X509Certificate) tls.engine().getSession().getPeerCertificates()[0];
    } catch (SSLPeerUnverifiedException e) {
      throw new IllegalStateException("The TLS handshake is not done.", e);
    }
  }

  /** Runs on the event loop after each frame, so it must only hand work to another thread. */
  public void onArrival(Runnable listener) {
    onArrival = listener;
  }

  public void onClose(Runnable listener) {
    channel.closeFuture().addListener(closed -> listener.run());
  }

  /** Runs work of many rounds, with this thread doing the connection's I/O meanwhile. */
  public <T> T onThisThread(Supplier<T> work) {
    if (borrowed != null) {
      return work.get();
    }
    try (BorrowedLoop loop = new BorrowedLoop(channel)) {
      borrowed = loop;
      return work.get();
    } finally {
      borrowed = null;
    }
  }

  /** Returns false if the other end read nothing for so long that the frame was not sent. */
  public boolean send(Frame frame, Duration limit, Cancellation cancellation) {
    if (!channel.isWritable() && Waits.upTo(limit, cancellation, this::roomWithin).isEmpty()) {
      return false;
    }
    bytes += Frame.HEADER_BYTES + frame.payload().length;
    channel.writeAndFlush(Unpooled.wrappedBuffer(frame.toBytes()), channel.voidPromise());
    return true;
  }

  private @Nullable Boolean roomWithin(long nanos) throws InterruptedException {
    if (borrowed == null) {
      Thread.sleep(1);
    } else {
      borrowed.turn(nanos);
    }
    return (channel.isWritable() || !isOpen()) ? true : null;
  }

  private @Nullable Frame frameWithin(long nanos) throws InterruptedException {
    if (borrowed == null) {
      return inbox.poll(nanos, TimeUnit.NANOSECONDS);
    }
    if (inbox.isEmpty()) {
      borrowed.turn(nanos);
    }
    return inbox.poll(0, TimeUnit.NANOSECONDS);
  }

  /** The next frame; empty if the limit passed or, once all are read, the connection is closed. */
  public Optional<Frame> receive(Duration limit, Cancellation cancellation) {
    Optional<Frame> next = Waits.upTo(limit, cancellation, this::frameWithin);
    if (next.isEmpty()) {
      return next;
    }
    int length = next.get().payload().length;
    if (length == 0) {
      inbox.add(CLOSED);
      return Optional.empty();
    }
    bytes += Frame.HEADER_BYTES + length;
    long queued = queuedBytes.addAndGet(-length - FRAME_OVERHEAD_BYTES);
    if (queued <= MAX_QUEUED_BYTES && queued + length + FRAME_OVERHEAD_BYTES > MAX_QUEUED_BYTES) {
      channel.eventLoop().execute(this::readIfThereIsRoom);
    }
    return next;
  }

  private void readIfThereIsRoom() {
    channel.config().setAutoRead(queuedBytes.get() <= MAX_QUEUED_BYTES);
  }

  public boolean hasFrame() {
    return queuedBytes.get() > 0;
  }

  public boolean isOpen() {
    return channel.isActive();
  }

  /** What closed the connection, unless it was closed in an orderly way. */
  public Optional<Throwable> failure() {
    return Optional.ofNullable(failure.get());
  }

  /** The bytes of the frames sent and received so far, without TLS's own. */
  public long bytes() {
    return bytes;
  }

  @Override
  public void close() {
    channel.close();
  }

  private final class Reader extends SimpleChannelInboundHandler<ByteBuf> {
    private final FrameParser parser = new FrameParser();

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf input) {
      if (failure.get() == null) {
        parser.feed(input.nioBuffer(), this::deliver);
      }
    }

    private void deliver(Frame frame) {
      if (queuedBytes.addAndGet(frame.payload().length + FRAME_OVERHEAD_BYTES) > MAX_QUEUED_BYTES) {
        readIfThereIsRoom();
      }
      inbox.add(frame);
      onArrival.run();
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
      inbox.add(CLOSED);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      failure.compareAndSet(null, cause);
      context.close();
    }
  }
}
