package org.spatialsur.internal.cpu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.internal.compute.Block;

class CrossProductTest {
  private final CpuEngine serial = new CpuEngine(Workers.SERIAL);
  private final CpuEngine shared = new CpuEngine(new Workers(3));

  @ParameterizedTest
  @CsvSource({"803, 200, 67, 5", "30, 400, 400, 195", "1794, 7, 1, 1", "2051, 10, 2, 4"})
  void agreesWithEjmlAcrossPanelsSegmentsAndBlocks(int rows, int columns, int inBlock, int others) {
    Random random = new Random(1);
    DMatrixRMaj z = RandomMatrices_DDRM.rectangle(rows, columns, -1, 1, random);
    DMatrixRMaj other = RandomMatrices_DDRM.rectangle(rows, others, -1, 1, random);
    List<Block> blocks = new ArrayList<>();
    for (int first = 0; first < columns; first += inBlock) {
      blocks.add(
          upload(CommonOps_DDRM.extract(z, 0, rows, first, Math.min(columns, first + inBlock))));
    }
    double[] among = serial.crossProduct(blocks).data;
    double[] across = serial.crossProduct(blocks, upload(other)).data;
    assertArrayEquals(CommonOps_DDRM.multTransA(z, z, null).data, among, 1e-11);
    assertArrayEquals(CommonOps_DDRM.multTransA(z, other, null).data, across, 1e-11);
    assertArrayEquals(among, shared.crossProduct(blocks).data);
    assertArrayEquals(across, shared.crossProduct(blocks, upload(other)).data);
  }

  private Block upload(DMatrixRMaj values) {
    return serial.upload(values.numRows, 1, values.numCols, values.data);
  }
}
