package org.blindhop.plugin.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/**
 * Reads what a {@link SectionWriter} wrote. No count is believed that the rest of the file cannot
 * hold.
 */
public final class SectionReader {
  private final InputStream in;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0);
  private final CRC32C checksum = new CRC32C();
  private int summedUpTo;
  private long bytesLeft;

  public SectionReader(InputStream in, long size) {
    this.in = in;
    this.bytesLeft = size;
  }

  public int readInt() throws IOException {
    return take(Integer.BYTES).getInt();
  }

  /** The next int, which stays to be read. */
  public int peekInt() throws IOException {
    int value = take(Integer.BYTES).getInt(buffer.position());
    bytesLeft += Integer.BYTES;
    return value;
  }

  public long readLong() throws IOException {
    return take(Long.BYTES).getLong();
  }

  /** A number from 0 up to, but not including, {@code limit}. */
  public int readIndex(int limit) throws IOException {
    int index = readInt();
    require(index >= 0 && index < limit);
    return index;
  }

  /** The number of items that follow, each of at least so many bytes. */
  public int readCount(int bytesEach) throws IOException {
    int count = readInt();
    require(count >= 0 && (long) count * bytesEach <= bytesLeft);
    return count;
  }

  public String readText() throws IOException {
    char[] text = new char[readCount(Character.BYTES)];
    for (int i = 0; i < text.length; i++) {
      text[i] = take(Character.BYTES).getChar();
    }
    return new String(text);
  }

  public long[] readLongs() throws IOException {
    long[] values = new long[readCount(Long.BYTES)];
    for (int i = 0; i < values.length; i++) {
      values[i] = readLong();
    }
    return values;
  }

  public void endSection() throws IOException {
    sumConsumed();
    int computed = (int) checksum.getValue();
    if (readInt() != computed) {
      throw new DamagedFileException("its checksum does not match");
    }
    summedUpTo = buffer.position();
    checksum.reset();
  }

  public void require(boolean holds) throws DamagedFileException {
    if (!holds) {
      throw new DamagedFileException("it holds a value that is out of range");
    }
  }

  private ByteBuffer take(int bytes) throws IOException {
    if (buffer.remaining() < bytes) {
      sumConsumed();
      buffer.compact();
      int read = in.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
      buffer.position(buffer.position() + read).flip();
      summedUpTo = 0;
      if (buffer.remaining() < bytes) {
        throw new DamagedFileException("it ends too early");
      }
    }
    bytesLeft -= bytes;
    return buffer;
  }

  private void sumConsumed() {
    checksum.update(buffer.array(), summedUpTo, buffer.position() - summedUpTo);
    summedUpTo = buffer.position();
  }
}
