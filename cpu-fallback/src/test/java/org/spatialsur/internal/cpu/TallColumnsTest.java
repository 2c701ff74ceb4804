package org.spatialsur.internal.cpu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.internal.compute.Block;

class TallColumnsTest {
  private final CpuEngine serial = new CpuEngine(Workers.SERIAL);
  private final CpuEngine shared = new CpuEngine(new Workers(3));

  @ParameterizedTest
  @CsvSource({"803, 200, 67, 5", "30, 400, 400, 195", "1794, 7, 1, 1", "2051, 10, 2, 4"})
  void crossProductsAgreeWithEjmlAcrossPanelsSegmentsAndBlocks(
      int rows, int columns, int inBlock, int others) {
    Random random = new Random(1);
    DMatrixRMaj z = RandomMatrices_DDRM.rectangle(rows, columns, -1, 1, random);
    DMatrixRMaj other = RandomMatrices_DDRM.rectangle(rows, others, -1, 1, random);
    List<Block> blocks = blocks(z, inBlock);
    double[] among = serial.crossProduct(blocks).data;
    double[] across = serial.crossProduct(blocks, upload(other)).data;
    assertArrayEquals(CommonOps_DDRM.multTransA(z, z, null).data, among, 1e-11);
    assertArrayEquals(CommonOps_DDRM.multTransA(z, other, null).data, across, 1e-11);
    assertArrayEquals(among, shared.crossProduct(blocks).data);
    assertArrayEquals(across, shared.crossProduct(blocks, upload(other)).data);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 11})
  void combinesFewTermsInPlaceAndManyInTiles(int every) {
    Random random = new Random(every);
    DMatrixRMaj z = RandomMatrices_DDRM.rectangle(4099, 20, -1, 1, random);
    DMatrixRMaj coefficients = RandomMatrices_DDRM.rectangle(20, 7, -1, 1, random);
    Arrays.setAll(coefficients.data, i -> i % every == 0 && i / 7 != 2 ? coefficients.data[i] : 0);
    List<Block> blocks = blocks(z, 19);
    double[] combined = serial.download(serial.combine(blocks, coefficients));
    assertArrayEquals(CommonOps_DDRM.mult(z, coefficients, null).data, combined, 1e-13);
    assertArrayEquals(combined, shared.download(shared.combine(blocks, coefficients)));
  }

  private List<Block> blocks(DMatrixRMaj z, int inBlock) {
    List<Block> blocks = new ArrayList<>();
    for (int first = 0; first < z.numCols; first += inBlock) {
      blocks.add(
          upload(
              CommonOps_DDRM.extract(
                  z, 0, z.numRows, first, Math.min(z.numCols, first + inBlock))));
    }
    return blocks;
  }

  private Block upload(DMatrixRMaj values) {
    return serial.upload(values.numRows, 1, values.numCols, values.data);
  }
}
