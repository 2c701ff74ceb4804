package org.spatialsur.io.internal.foreign;

/** The formats that are recognised but not read, each with code that loads a file called IN. */
enum ForeignFormat {
  RDS("an R object, as saveRDS writes it", Language.R, "readRDS(IN)"),
  RDATA("an R data file, as save writes it", Language.R, "get(load(IN)[1])"),
  QS("an R object in the qs format", Language.R, "qs::qread(IN)"),
  QS2("an R object in the qs2 format", Language.R, "qs2::qs_read(IN)"),
  QDATA("an R object in the qdata format", Language.R, "qs2::qd_read(IN)"),
  FST("an R data frame in the fst format", Language.R, "fst::read_fst(IN)"),
  SPSS("an SPSS data file", Language.R, "haven::read_sav(IN)"),
  SPSS_PORTABLE("an SPSS portable file", Language.R, "haven::read_por(IN)"),
  SAS("a SAS data set", Language.R, "haven::read_sas(IN)"),
  SAS_TRANSPORT("a SAS transport file", Language.R, "haven::read_xpt(IN)"),
  FEATHER(
      "an Arrow or Feather file", Language.PYTHON, "import pandas; x = pandas.read_feather(IN)"),
  ARROW_STREAM(
      "an Arrow stream",
      Language.PYTHON,
      "import pyarrow; x = pyarrow.ipc.open_stream(IN).read_pandas()"),
  ORC("an ORC file", Language.PYTHON, "import pandas; x = pandas.read_orc(IN)"),
  PICKLE("a Python pickle", Language.PYTHON, "import pandas; x = pandas.read_pickle(IN)"),
  HDF5("an HDF5 file", Language.PYTHON, "import pandas; x = pandas.read_hdf(IN)"),
  NETCDF(
      "a netCDF file",
      Language.PYTHON,
      "import xarray; x = xarray.open_dataset(IN).to_dataframe()"),
  NPY(
      "a NumPy array",
      Language.PYTHON,
      "import numpy, pandas; x = pandas.DataFrame(numpy.load(IN))"),
  NPZ(
      "a NumPy archive",
      Language.PYTHON,
      "import numpy, pandas; x = pandas.concat({k: pandas.DataFrame(v) for k, v in numpy.load(IN).items()}, axis=1); x.columns = [f\"{k}{j or ''}\" for k, j in x]"),
  MATLAB("a MATLAB file", Language.MATLAB, "s = load(IN, '-mat');"),
  MATLAB_4("a MATLAB file of version 4", Language.MATLAB, "s = load(IN, '-mat');"),
  MATLAB_HDF5("a MATLAB file of version 7.3", Language.MATLAB, "s = load(IN, '-mat');"),
  SPMATRIX(
      "a binary matrix of Stata's spmatrix",
      Language.STATA,
      "spmatrix use W using IN\n  spmatrix export W using OUT.txt"),
  SPMAT(
      "a binary matrix of Stata's spmat",
      Language.STATA,
      "spmat use W using IN\n  spmat export W using OUT.txt"),
  ACCESS("an Access database", Language.SHELL, "mdb-export IN TABLE > OUT.csv"),
  ZSTANDARD("packed with Zstandard", Language.SHELL, "zstd -d IN -o OUT.unpacked"),
  TAR("a tar archive", Language.SHELL, "tar -xf IN"),
  SEVEN_ZIP("a 7-Zip or RAR archive", Language.SHELL, "7z x IN"),
  PDF("a PDF document", Language.SHELL, "pdftotext -layout IN OUT.txt");

  private final String description;
  private final Language language;
  private final String code;

  ForeignFormat(String description, Language language, String code) {
    this.description = description;
    this.language = language;
    this.code = code;
  }

  String description() {
    return description;
  }

  Language language() {
    return language;
  }

  /** Returns an expression in R, and statements in other languages; Python's leave it in x. */
  String code() {
    return code;
  }

  /** Tells whether a file may hold any object of R, and not just a table. */
  boolean holdsAnyOfR() {
    return this == RDS || this == RDATA || this == QS || this == QS2 || this == QDATA;
  }
}
