package org.blindhop.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.blindhop.bridge.support.Threads;

/**
 * Forwards loopback connections to one port. It can delay what it carries, and cut or stall the
 * link at any step.
 */
public final class Relay implements AutoCloseable {
  /** What happens at the chosen step. */
  public enum Fault {
    CUT,
    STALL
  }

  private static final int CHUNK_BYTES = 1 << 16;
  private static final int CHUNKS_IN_FLIGHT = 1024;

  private final ServerSocket listener = new ServerSocket(0, 64, InetAddress.getLoopbackAddress());
  private final ExecutorService threads =
      Executors.newCachedThreadPool(task -> new Thread(task, "relay"));
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private final AtomicLong steps = new AtomicLong();
  private final AtomicLong connections = new AtomicLong();
  private final long delayNanos;
  private volatile int targetPort;
  private volatile long faultAtStep = -1;
  private volatile Fault fault = Fault.CUT;

  private static final class Chunk {
    final byte[] bytes;
    final long dueNanos;

    Chunk(byte[] bytes, long dueNanos) {
      this.bytes = bytes;
      this.dueNanos = dueNanos;
    }
  }

  public Relay(int targetPort, Duration roundTrip) throws IOException {
    this.targetPort = targetPort;
    this.delayNanos = roundTrip.toNanos() / 2;
    threads.execute(this::accept);
  }

  public int port() {
    return listener.getLocalPort();
  }

  public void forwardTo(int port) {
    targetPort = port;
  }

  /** The reads so far, in both directions. Each is a message, a part of one, or a few. */
  public long steps() {
    return steps.get();
  }

  /** Those that it has accepted so far. */
  public long connections() {
    return connections.get();
  }

  /** Once, so many steps from now. */
  public void inject(Fault kind, long afterSteps) {
    fault = kind;
    faultAtStep = steps.get() + afterSteps;
  }

  public void heal() {
    faultAtStep = -1;
  }

  public void cutAll() {
    sockets.forEach(this::close);
  }

  private void accept() {
    while (!listener.isClosed()) {
      Socket far = new Socket();
      Socket near = far;
      try {
        near = listener.accept();
        connections.incrementAndGet();
        sockets.addAll(List.of(near, far));
        far.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), targetPort));
        pump(near, far);
        pump(far, near);
      } catch (IOException | RejectedExecutionException e) {
        close(near);
        close(far);
      }
    }
  }

  private void pump(Socket from, Socket to) throws IOException {
    to.setTcpNoDelay(true);
    BlockingQueue<Chunk> line = new ArrayBlockingQueue<>(CHUNKS_IN_FLIGHT);
    threads.execute(() -> read(from, line));
    threads.execute(() -> write(line, from, to));
  }

  private void read(Socket from, BlockingQueue<Chunk> line) {
    byte[] buffer = new byte[CHUNK_BYTES];
    boolean stalled = false;
    try {
      try {
        for (int count = from.getInputStream().read(buffer);
            count > 0;
            count = from.getInputStream().read(buffer)) {
          boolean faulty = steps.getAndIncrement() == faultAtStep;
          if (faulty && fault == Fault.CUT) {
            break;
          }
          stalled |= faulty;
          if (!stalled) {
            line.put(new Chunk(Arrays.copyOf(buffer, count), System.nanoTime() + delayNanos));
          }
        }
      } catch (IOException closed) {
        // The end of the line is marked below, however it came.
      }
      line.put(new Chunk(new byte[0], 0));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void write(BlockingQueue<Chunk> line, Socket from, Socket to) {
    try {
      for (Chunk chunk = line.take(); chunk.bytes.length > 0; chunk = line.take()) {
        while (System.nanoTime() - chunk.dueNanos < 0) {
          LockSupport.parkNanos(chunk.dueNanos - System.nanoTime());
        }
        to.getOutputStream().write(chunk.bytes);
      }
    } catch (IOException closed) {
      // Both ends are closed below, however this one ended.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      close(from);
      close(to);
    }
  }

  private void close(Socket socket) {
    sockets.remove(socket);
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    cutAll();
    Threads.stop(threads);
  }
}
