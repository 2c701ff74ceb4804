package org.spatialsur.io.internal.foreign;

/** The formats that are recognised but not read. */
enum ForeignFormat {
  RDS("an R object, as saveRDS writes"),
  RDATA("an R data file, as save writes"),
  SPSS("an SPSS data file");

  private final String description;

  ForeignFormat(String description) {
    this.description = description;
  }

  String description() {
    return description;
  }
}
