package org.blindhop.bridge.transport;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.AdaptiveRecvByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioChannelOption;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.ssl.SslHandler;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import jdk.net.ExtendedSocketOptions;
import org.blindhop.bridge.identity.Fingerprint;
import org.blindhop.bridge.identity.Identity;
import org.blindhop.bridge.peers.Address;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Threads;
import org.blindhop.bridge.support.Waits;
import org.jspecify.annotations.Nullable;

/** Opens and accepts connections, and closes them all when it closes. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed close leaves nothing to do.
public final class Transport implements AutoCloseable {
  /** For the TCP connection, and again for the TLS handshake. */
  private static final Duration CONNECT_LIMIT = Duration.ofSeconds(5);

  private static final int MAX_OPEN_HANDSHAKES = 128;
  private static final int EVENT_LOOPS = 2;
  private static final int KEEP_ALIVE_SECONDS = 60;

  /** An address answered, but with a certificate that we do not accept. */
  public static final class UntrustedException extends IOException {
    UntrustedException(@Nullable String reason) {
      super(reason);
    }
  }

  private final Tls tls;
  private final EventLoopGroup loops =
      new MultiThreadIoEventLoopGroup(EVENT_LOOPS, Threads.named("io"), NioIoHandler.newFactory());
  private final ChannelGroup channels = new DefaultChannelGroup(loops.next(), true);
  private final Set<Channel> handshaking = new LinkedHashSet<>();

  public Transport(Identity identity) {
    this.tls = new Tls(identity);
  }

  /**
   * Returns the bound address. Both consumers run on the event loop: {@code accepted} for a
   * connection whose certificate is pinned, {@code rejected} with the reason for any other.
   */
  public InetSocketAddress listen(
      InetSocketAddress address,
      Predicate<Fingerprint> pinned,
      Consumer<Connection> accepted,
      Consumer<String> rejected)
      throws IOException {
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loops)
            .channel(NioServerSocketChannel.class)
            .childHandler(
                initializer(
                    channel -> {
                      SslHandler handler = secure(channel, false, pinned);
                      Connection connection = new Connection(channel, handler);
                      admit(channel);
                      handler
                          .handshakeFuture()
                          .addListener(
                              done -> {
                                forget(channel);
                                if (done.isSuccess()) {
                                  accepted.accept(connection);
                                } else {
                                  rejection(done.cause()).ifPresent(rejected);
                                }
                              });
                    }))
            .bind(address)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      throw new IOException(bound.cause().getMessage(), bound.cause());
    }
    channels.add(bound.channel());
    return (InetSocketAddress) bound.channel().localAddress();
  }

  /** Drops the oldest handshake, not the newest, so that idle strangers cannot lock a peer out. */
  private void admit(Channel channel) {
    synchronized (handshaking) {
      handshaking.add(channel);
      if (handshaking.size() > MAX_OPEN_HANDSHAKES) {
        Channel oldest = handshaking.iterator().next();
        handshaking.remove(oldest);
        oldest.close();
      }
    }
  }

  private void forget(Channel channel) {
    synchronized (handshaking) {
      handshaking.remove(channel);
    }
  }

  /** The numeric addresses of a host, in the resolver's order. None if its name is unknown. */
  public static List<Address> resolve(Address address) {
    try {
      return Arrays.stream(InetAddress.getAllByName(address.host()))
          .map(each -> new Address(each.getHostAddress(), address.port()))
          .distinct()
          .toList();
    } catch (UnknownHostException unknown) {
      return List.of();
    }
  }

  /** Tries one address of the host; {@link #resolve} gives them all. */
  public Connection connect(
      Address address, Predicate<Fingerprint> pinned, Cancellation cancellation)
      throws IOException {
    // The name is resolved here, so that a slow lookup cannot hold up the event loop.
    InetSocketAddress resolved = new InetSocketAddress(address.host(), address.port());
    if (resolved.isUnresolved()) {
      throw new IOException("the host name is unknown");
    }
    CompletableFuture<Connection> ready = new CompletableFuture<>();
    ChannelFuture connecting =
        new Bootstrap()
            .group(loops)
            .channel(NioSocketChannel.class)
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) CONNECT_LIMIT.toMillis())
            .handler(
                initializer(
                    channel -> {
                      SslHandler handler = secure(channel, true, pinned);
                      Connection connection = new Connection(channel, handler);
                      handler
                          .handshakeFuture()
                          .addListener(done -> settle(ready, connection, done.cause()));
                    }))
            .connect(resolved);
    try {
      if (!await(connecting::isDone, cancellation) || !connecting.isSuccess()) {
        throw new IOException("nothing accepts connections there");
      }
      if (!await(ready::isDone, cancellation)) {
        throw new IOException("the TLS handshake took too long");
      }
      return ready.join();
    } catch (CompletionException e) {
      Optional<String> reason = rejection(e);
      throw reason.isPresent()
          ? new UntrustedException(reason.get())
          : new IOException("it did not finish a TLS 1.3 handshake", e);
    } catch (IOException | RuntimeException e) {
      connecting.channel().close();
      throw e;
    }
  }

  private static void settle(
      CompletableFuture<Connection> ready, Connection connection, @Nullable Throwable failure) {
    if (failure == null) {
      ready.complete(connection);
    } else {
      ready.completeExceptionally(failure);
    }
  }

  private static boolean await(BooleanSupplier done, Cancellation cancellation) {
    return Waits.until(CONNECT_LIMIT, cancellation, done);
  }

  private static Optional<String> rejection(@Nullable Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof Tls.Rejection) {
        return Optional.ofNullable(cause.getMessage());
      }
    }
    return Optional.empty();
  }

  private SslHandler secure(Channel channel, boolean client, Predicate<Fingerprint> pinned) {
    channels.add(channel);
    channel.config().setOption(ChannelOption.TCP_NODELAY, true);
    // Keeps firewalls from forgetting an idle connection, and finds a peer that has vanished.
    channel.config().setOption(ChannelOption.SO_KEEPALIVE, true);
    channel
        .config()
        .setOption(NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPIDLE), KEEP_ALIVE_SECONDS);
    channel
        .config()
        .setRecvByteBufAllocator(new AdaptiveRecvByteBufAllocator(2048, 16 << 10, 256 << 10));
    channel
        .config()
        .setWriteBufferWaterMark(
            new WriteBufferWaterMark(
                Connection.MAX_QUEUED_BYTES - (1 << 20), Connection.MAX_QUEUED_BYTES));
    SslHandler handler = new SslHandler(tls.engine(client, pinned));
    handler.setHandshakeTimeoutMillis(CONNECT_LIMIT.toMillis());

    return handler;
  }

  private static ChannelInitializer<Channel> initializer(Consumer<Channel> setUp) {
    return new ChannelInitializer<>() {
      @Override
      protected void initChannel(Channel channel) {
        setUp.accept(channel);
      }
    };
  }

  @Override
  public void close() {
    channels.close().awaitUninterruptibly(CONNECT_LIMIT.toMillis());
    loops
        .shutdownGracefully(0, CONNECT_LIMIT.toSeconds(), TimeUnit.SECONDS)
        .awaitUninterruptibly(CONNECT_LIMIT.toMillis());
  }
}
