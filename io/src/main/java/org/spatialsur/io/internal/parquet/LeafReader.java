package org.spatialsur.io.internal.parquet;

import static org.spatialsur.io.internal.parquet.ParquetInput.require;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.RowGroup;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import shaded.parquet.org.apache.thrift.TException;

/** Reads one leaf's pages in all row groups. */
final class LeafReader {
  private final ParquetFile file;
  private final ParquetLeaf leaf;
  private final ValueDecoder decoder;
  private final PageCodecs codecs = new PageCodecs();
  private final Slots slots;
  private final byte[] repetitions;
  private @Nullable Slots dictionary;
  private byte[] page = new byte[0];
  private long[] levels = new long[0];
  private int filled;
  private int chunkEnd;

  private LeafReader(ParquetFile file, ParquetLeaf leaf, Meaning meaning) {
    this.file = file;
    this.leaf = leaf;
    decoder = new ValueDecoder(file.bytes(), leaf.element(), meaning);
    long count = 0;
    for (RowGroup group : file.groups()) {
      long values = chunk(group).getNum_values();
      require(
          leaf.repetition() > 0 ? values >= group.getNum_rows() : values == group.getNum_rows(),
          "a chunk has another count of rows");
      count = Math.addExact(count, values);
    }
    slots = Slots.counted(file.bytes(), count);
    repetitions = new byte[leaf.repetition() > 0 ? (int) count : 0];
  }

  static LeafReader read(ParquetFile file, ParquetLeaf leaf, Meaning meaning) {
    try (ParquetInput in = new ParquetInput(file.bytes())) {
      LeafReader reader = new LeafReader(file, leaf, meaning);
      for (RowGroup group : file.groups()) {
        if (group.getNum_rows() > 0) {
          reader.readChunk(in, reader.chunk(group));
        }
      }
      return reader;
    } catch (InputException e) {
      throw e;
    } catch (IOException | TException | RuntimeException e) {
      throw file.bytes().damaged("column " + leaf.field(), e);
    } catch (LinkageError e) {
      throw new InputException(
          file.bytes().name()
              + " needs a codec that this Java cannot load. Save the file with Snappy or gzip as its compression.",
          e);
    }
  }

  /** Returns a slot for each row or, within lists, for each item and each empty list. */
  Slots slots() {
    return slots;
  }

  /** Returns how many enclosing lists a slot shares with the one before: 0 starts a row. */
  int repetition(int slot) {
    return leaf.repetition() == 0 ? 0 : repetitions[slot];
  }

  private ColumnMetaData chunk(RowGroup group) {
    return group.getColumns().get(leaf.index()).getMeta_data();
  }

  private void readChunk(ParquetInput in, ColumnMetaData chunk) throws IOException, TException {
    require(chunk.getType() == leaf.element().getType(), "a chunk has another type");
    long data = chunk.getData_page_offset();
    long known = chunk.getDictionary_page_offset();
    in.seek(known > 0 && known < data ? known : data);
    dictionary = null;
    chunkEnd = filled + (int) chunk.getNum_values();
    while (filled < chunkEnd) {
      PageHeader header = in.next(new PageHeader());
      page = in.next(header.getCompressed_page_size(), page);
      checkSum(header);
      file.bytes()
          .countPage(
              Math.max(header.getCompressed_page_size(), header.getUncompressed_page_size()));
      switch (header.getType()) {
        case DICTIONARY_PAGE ->
            readDictionary(header.getDictionary_page_header(), unpack(header, chunk.getCodec(), 0));
        case DATA_PAGE ->
            readPage(header.getData_page_header(), unpack(header, chunk.getCodec(), 0));
        case DATA_PAGE_V2 -> readSecondVersion(header, chunk.getCodec());
        case INDEX_PAGE -> {}
      }
    }
  }

  private void checkSum(PageHeader header) {
    if (header.isSetCrc()) {
      CRC32 sum = new CRC32();
      sum.update(page, 0, header.getCompressed_page_size());
      require((int) sum.getValue() == header.getCrc(), "a page's checksum differs");
    }
  }

  private ByteBuffer unpack(PageHeader header, CompressionCodec codec, int from)
      throws IOException {
    int end = header.getCompressed_page_size();
    require(from <= end, "the levels are longer than their page");
    return codecs.unpack(codec, page, from, end, header.getUncompressed_page_size() - from);
  }

  private void readDictionary(DictionaryPageHeader header, ByteBuffer in) {
    int count = header.getNum_values();
    require(count <= in.remaining() + 1, "a dictionary is longer than its page");
    file.bytes().countPage((long) count * Double.BYTES);
    Slots known = new Slots(count);
    decoder.decode(in, Encoding.PLAIN, known, 0, count);
    dictionary = known;
  }

  private void readPage(DataPageHeader header, ByteBuffer in) {
    int count = header.getNum_values();
    ByteBuffer repeats = runs(in, leaf.repetition(), header.getRepetition_level_encoding());
    ByteBuffer defined = runs(in, leaf.definition(), header.getDefinition_level_encoding());
    readValues(in, header.getEncoding(), count, readLevels(repeats, defined, count));
  }

  private void readSecondVersion(PageHeader whole, CompressionCodec codec) throws IOException {
    DataPageHeaderV2 header = whole.getData_page_header_v2();
    int count = header.getNum_values();
    int repeats = header.getRepetition_levels_byte_length();
    int defined = header.getDefinition_levels_byte_length();
    int present =
        readLevels(PageBytes.view(page, 0, repeats), PageBytes.view(page, repeats, defined), count);
    CompressionCodec used = header.isIs_compressed() ? codec : CompressionCodec.UNCOMPRESSED;
    readValues(unpack(whole, used, repeats + defined), header.getEncoding(), count, present);
  }

  /** Takes a first-version page's levels of one kind, which follow their length. */
  private static ByteBuffer runs(ByteBuffer in, int highest, Encoding encoding) {
    require(highest == 0 || encoding == Encoding.RLE, "levels are not in runs");
    int length = highest == 0 ? 0 : in.getInt();
    ByteBuffer runs = PageBytes.view(PageBytes.array(in), in.position(), length);
    in.position(runs.limit());
    return runs;
  }

  /** Returns how many of a page's values are present. */
  private int readLevels(ByteBuffer repeats, ByteBuffer defined, int count) {
    require(count >= 0 && count <= chunkEnd - filled, "a page has more values than its chunk");
    if (leaf.definition() == 0
        || (leaf.repetition() == 0
            && PackedIntegers.startsWithRun(defined, leaf.definition(), count))) {
      return count;
    }
    levels = levels.length < count ? new long[count] : levels;
    if (leaf.repetition() > 0) {
      PackedIntegers.runs(repeats, bitsOf(leaf.repetition()), levels, count);
      for (int i = 0; i < count; i++) {
        repetitions[filled + i] = (byte) levels[i];
      }
    }
    PackedIntegers.runs(defined, bitsOf(leaf.definition()), levels, count);
    return present(levels, count, leaf.definition());
  }

  private void readValues(ByteBuffer in, Encoding encoding, int count, int present) {
    boolean keys = encoding == Encoding.RLE_DICTIONARY || encoding == Encoding.PLAIN_DICTIONARY;
    if (present > 0 && keys && dictionary != null) {
      decoder.lookUp(in, dictionary, slots, filled, present);
    } else if (present > 0) {
      decoder.decode(in, encoding, slots, filled, present);
    }
    slots.spread(filled, present, levels, count, leaf.definition());
    filled += count;
  }

  private static int present(long[] levels, int count, int definition) {
    int present = 0;
    for (int i = 0; i < count; i++) {
      present += levels[i] == definition ? 1 : 0;
    }
    return present;
  }

  private static int bitsOf(int highest) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(highest);
  }
}
