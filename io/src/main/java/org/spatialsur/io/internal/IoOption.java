package org.spatialsur.io.internal;

import org.spatialsur.internal.message.OptionKey;
import org.spatialsur.internal.message.Wording;

/** The options of tables, weights, maps and output, as messages name them. */
public enum IoOption implements OptionKey {
  SHEET("sheet", "withSheet"),
  LAYER("layer", "withLayer"),
  ENCODING("encoding", "withEncoding"),
  DELIMITER("delimiter", "withDelimiter"),
  DECIMAL("decimal", "withDecimalMark"),
  SKIP("skip", "withSkippedLines"),
  WEIGHTS_SHEET("weights-sheet", "withSheet"),
  WEIGHTS_COLUMN("weights-column", "withWeightsColumn"),
  LINK_VALUES("link-values", "WeightsFiles.read(values)"),
  SYMMETRIZE("symmetrize", "symmetrized"),
  MAP("map", "ShapeMap.read(file)"),
  MAP_ID("map-id", "ShapeMap.withId"),
  /** An option with its value, since Java has a method for each value. */
  QUEEN_CONTIGUITY("contiguity", "Contiguity.queen"),
  ORDER("order", "withOrder"),
  SNAP("snap", "withSnap"),
  KNN("knn", "Points.nearest"),
  DISTANCE_BAND("distance-band", "Points.within"),
  INVERSE_DISTANCE("inverse-distance", "withInverseDistance"),
  DISTANCE_OFFSET("distance-offset", "withInverseDistance(offset)"),
  AVERAGE_COORDINATES("average-coordinates", "averaged"),
  METRIC("metric", "withMetric"),
  FORMAT("format", "Report.write(format)"),
  OVERWRITE("overwrite", "OutputFiles.write(overwrite)");

  private final String key;
  private final String method;

  IoOption(String key, String method) {
    this.key = key;
    this.method = method;
  }

  @Override
  public String key() {
    return key;
  }

  @Override
  public String method() {
    return method;
  }

  @Override
  public String toString() {
    return Wording.current().name(this);
  }
}
