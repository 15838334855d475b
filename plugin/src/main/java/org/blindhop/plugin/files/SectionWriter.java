package org.blindhop.plugin.files;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** Writes big-endian values in sections, each closed by the CRC-32C of its bytes. */
public final class SectionWriter {
  private final OutputStream out;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
  private final CRC32C checksum = new CRC32C();

  public SectionWriter(OutputStream out) {
    this.out = out;
  }

  public void writeInt(int value) throws IOException {
    room().putInt(value);
  }

  public void writeLong(long value) throws IOException {
    room().putLong(value);
  }

  /** UTF-16 code units, which can hold any Java string as it is. */
  public void writeText(String text) throws IOException {
    writeInt(text.length());
    for (int i = 0; i < text.length(); i++) {
      room().putChar(text.charAt(i));
    }
  }

  public void writeLongs(long[] values) throws IOException {
    writeInt(values.length);
    for (long value : values) {
      writeLong(value);
    }
  }

  public void endSection() throws IOException {
    drain();
    writeInt((int) checksum.getValue());
    drain();
    checksum.reset();
  }

  private ByteBuffer room() throws IOException {
    if (buffer.remaining() < Long.BYTES) {
      drain();
    }
    return buffer;
  }

  private void drain() throws IOException {
    checksum.update(buffer.array(), 0, buffer.position());
    out.write(buffer.array(), 0, buffer.position());
    buffer.clear();
  }
}
