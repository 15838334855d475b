package org.blindhop.bridge.transport;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.EventLoop;
import io.netty.channel.ManualIoEventLoop;
import io.netty.channel.nio.NioIoHandler;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * Takes a channel off the shared event loop, so that the calling thread does its I/O until it gives
 * the channel back.
 *
 * <p>A run is a thousand short rounds. Through the shared loop each takes three hand-overs between
 * threads, which cost more than the round itself; this way it takes none.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Whatever fails here shows as a closed channel.
final class BorrowedLoop implements AutoCloseable {
  private static final Duration MOVE_LIMIT = Duration.ofSeconds(10);

  private final Channel channel;
  private final EventLoop shared;
  private final ManualIoEventLoop own =
      new ManualIoEventLoop(Thread.currentThread(), NioIoHandler.newFactory());

  BorrowedLoop(Channel channel) {
    this.channel = channel;
    this.shared = channel.eventLoop();
    if (settles(channel.deregister()) && channel.isOpen()) {
      ((EventLoop) own).register(channel);
    }
  }

  /** Does whatever I/O is ready, and waits up to so long for some if none is. */
  void turn(long nanos) {
    if (nanos > 0) {
      own.run(nanos);
    } else {
      own.runNow();
    }
  }

  @Override
  public void close() {
    if (channel.eventLoop().inEventLoop()) {
      // Deregistration is a task of the loop, and the channel may not move before it has run.
      channel.deregister();
      own.runNow();
      if (channel.isOpen()) {
        settles(shared.register(channel));
      }
    }
    own.shutdownGracefully(0, 0, TimeUnit.SECONDS);
    while (!own.isTerminated()) {
      own.runNow();
    }
  }

  private boolean settles(ChannelFuture move) {
    if (move.awaitUninterruptibly(MOVE_LIMIT.toMillis()) && move.isSuccess()) {
      return true;
    }
    channel.close();
    return false;
  }
}
