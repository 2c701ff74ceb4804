package org.spatialsur.internal.simulation.experiment;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.data.WeightsData;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.simulation.generator.DataGeneratingProcess;
import org.spatialsur.internal.simulation.generator.RegressorTable;

/**
 * A digest of everything that a cell's figures depend on. Only options that were given enter it, so
 * a new option leaves the checkpoints of earlier releases valid.
 */
public final class CellFingerprint {
  /**
   * The release since which the same cell gives the same figures. It is not the program's version:
   * changing it makes every checkpoint's cells run again.
   */
  private static final String FIGURES_SINCE = "0.1.0";

  private final MessageDigest digest;

  private CellFingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java runtime has SHA-256", e);
    }
  }

  /** Returns the key under which a checkpoint keeps a cell. */
  public static String of(CellPlan plan, long seed, int replications) {
    DataGeneratingProcess process = plan.process();
    CellFingerprint print =
        new CellFingerprint().add(FIGURES_SINCE + " " + seed + " " + replications);
    process.options().byKey().forEach((name, value) -> print.add(name).addOption(value));
    for (Equation equation : process.design().equations()) {
      print.add(String.valueOf(equation.intercept()));
      equation.regressors().forEach(x -> print.add(x.name()).add(x.variable().values()));
    }
    return HexFormat.of().formatHex(print.digest.digest(), 0, 16);
  }

  /** Returns a cell's own seed, so that it draws the same data whatever else is run. */
  public static long seed(long seed, String table, Map<String, String> labels) {
    CellFingerprint print = new CellFingerprint().add(Long.toString(seed)).add(table);
    new TreeMap<>(labels).forEach((name, value) -> print.add(name).add(value));
    return ByteBuffer.wrap(print.digest.digest()).getLong();
  }

  private void addOption(Object value) {
    if (value instanceof List<?> list) {
      list.forEach(this::addOption);
    } else if (value instanceof WeightsData weights) {
      SparseMatrix matrix = weights.matrix();
      add(String.join("\n", weights.ids()));
      add(Arrays.stream(matrix.rowStarts()).asDoubleStream().toArray());
      add(Arrays.stream(matrix.columns()).asDoubleStream().toArray());
      add(matrix.values());
    } else if (value instanceof Optional<?> optional) {
      optional.ifPresent(this::addOption);
    } else if (!(value instanceof RegressorTable)) { // a table enters through its regressors
      add(value.toString());
    }
  }

  private CellFingerprint add(String text) {
    digest.update((text + '\0').getBytes(StandardCharsets.UTF_8));
    return this;
  }

  private CellFingerprint add(double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.asDoubleBuffer().put(values);
    digest.update(bytes);
    return this;
  }
}
