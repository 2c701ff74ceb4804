package org.spatialsur.io.internal.parquet;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Arrays that hold a page. Each has room for a word after its end, so loops move whole words. */
final class PageBytes {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private PageBytes() {}

  /** Returns the array if it can hold a page of this length, and otherwise a new one. */
  static byte[] fitting(byte[] array, int length) {
    int size = Math.addExact(length, Long.BYTES);
    return array.length < size ? new byte[size] : array;
  }

  static ByteBuffer view(byte[] bytes, int from, int length) {
    return ByteBuffer.wrap(bytes, from, length).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns the array behind a view, whose positions are places in that array. */
  @SuppressWarnings("ByteBufferBackingArray")
  static byte[] array(ByteBuffer view) {
    return view.array();
  }

  static long word(byte[] bytes, int at) {
    return (long) WORDS.get(bytes, at);
  }

  static void setWord(byte[] bytes, int at, long word) {
    WORDS.set(bytes, at, word);
  }
}
