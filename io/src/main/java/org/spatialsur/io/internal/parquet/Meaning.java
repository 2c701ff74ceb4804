package org.spatialsur.io.internal.parquet;

/** Turns a column's stored values into cells. Floats and doubles need none. */
interface Meaning {
  /** Sets a slot from a boolean or an integer. */
  default void integer(long value, Slots slots, int slot) {
    throw new IllegalArgumentException("the column's type cannot be stored as integers");
  }

  /** Sets slots from the first on. */
  default void integers(long[] values, int count, Slots slots, int first) {
    for (int i = 0; i < count; i++) {
      integer(values[i], slots, first + i);
    }
  }

  /** Sets a slot from bytes, which it must not keep. */
  default void bytes(byte[] bytes, int from, int length, Slots slots, int slot) {
    throw new IllegalArgumentException("the column's type cannot be stored as bytes");
  }

  /** Completes a column whose values are all set, and tells whether a table can hold it. */
  default boolean finish(Slots slots) {
    return true;
  }

  /** The meaning of a type that is stored as integers. */
  @FunctionalInterface
  interface OfIntegers extends Meaning {
    @Override
    void integer(long value, Slots slots, int slot);
  }

  /** The meaning of a type that is stored as bytes. */
  @FunctionalInterface
  interface OfBytes extends Meaning {
    @Override
    void bytes(byte[] bytes, int from, int length, Slots slots, int slot);
  }
}
