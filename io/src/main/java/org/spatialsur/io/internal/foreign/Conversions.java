package org.spatialsur.io.internal.foreign;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spatialsur.io.internal.foreign.ForeignFormats.Purpose;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.Packing;

/** Words the refusal of a foreign file. In the code, OUT.csv is the file's name with .csv added. */
final class Conversions {
  private static final Pattern FILE = Pattern.compile("\\bIN\\b|\\bOUT(\\.\\w+)");

  private Conversions() {}

  static String advice(ForeignFormat format, ByteSource source, Purpose purpose) {
    Language language = format.language();
    // R unpacks its own files.
    boolean unpack = source.isPacked() && !format.holdsAnyOfR();
    String own = unpack ? Packing.withoutEnding(source.name()) : source.name();
    String name = source.file() != null && language.canQuote(own) ? own : "FILE";
    String code =
        FILE.matcher(code(format, purpose))
            .replaceAll(
                file ->
                    Matcher.quoteReplacement(
                        language.quote(file.group(1) == null ? name : name + file.group(1))));
    return "%s is %s, which is not read as %s. %s it in %s:\n  %s%s"
        .formatted(
            source.name(),
            format.description(),
            purpose.noun(),
            unpack ? "Unpack it, and convert" : "Convert",
            language.title(),
            code,
            caution(format));
  }

  private static String code(ForeignFormat format, Purpose purpose) {
    return switch (format.language()) {
      case R -> inR(format, purpose);
      case PYTHON -> inPython(format, purpose);
      case MATLAB ->
          format.code()
              + (purpose == Purpose.WEIGHTS
                  ? " save(OUT.mat, '-struct', 's', '-v7')"
                  : " writetable(splitvars(struct2table(s)), OUT.csv)");
      case STATA, SHELL -> format.code();
    };
  }

  private static String inR(ForeignFormat format, Purpose purpose) {
    String line;
    if (!format.holdsAnyOfR()) {
      line = "write.csv(@, OUT.csv, row.names = FALSE)";
    } else {
      line =
          switch (purpose) {
            case TABLE ->
                "write.csv(Filter(is.atomic, as.data.frame(@)), OUT.csv, row.names = FALSE)";
            case WEIGHTS ->
                """
                spdep::write.sn2gwt(spdep::listw2sn(@), OUT.gwt, useInd = TRUE)  # for a listw
                  spdep::write.nb.gal(@, OUT.gal, oldstyle = FALSE)  # for an nb
                  write.csv(as.matrix(@), OUT.csv)  # for a matrix""";
            case MAP -> "sf::st_write(sf::st_as_sf(@), OUT.gpkg)";
          };
    }
    return line.replace("@", format.code());
  }

  private static String inPython(ForeignFormat format, Purpose purpose) {
    if (purpose == Purpose.MAP && format == ForeignFormat.FEATHER) {
      return "import geopandas; geopandas.read_feather(IN).to_parquet(OUT.parquet)";
    }
    if (purpose == Purpose.MAP && format == ForeignFormat.PICKLE) {
      return format.code() + "; x.to_parquet(OUT.parquet)";
    }
    // An index that has a name holds ids or periods.
    String frame = format.code() + "; x.to_csv(OUT.csv, index=any(x.index.names))";
    return purpose == Purpose.WEIGHTS && format == ForeignFormat.PICKLE
        ? format.code()
            + "; x.to_file(OUT.gwt)  # for a W of libpysal\n  "
            + frame
            + "  # for a data frame"
        : frame;
  }

  private static String caution(ForeignFormat format) {
    return switch (format) {
      case RDATA -> "\nIf it holds several objects, change [1] to the number of the right one.";
      case SPSS, SPSS_PORTABLE -> "\nOr save it as CSV or xlsx in SPSS.";
      case SAS, SAS_TRANSPORT -> "\nOr write it as CSV in SAS, with proc export.";
      case PICKLE -> "\nLoading a pickle runs code, so do this only if you trust the file.";
      case HDF5 ->
          "\nIf it is netCDF, take x from xarray.open_dataset(...).to_dataframe() instead.";
      case ACCESS -> "\nPut the table's name for TABLE; or export it from Access as xlsx.";
      case PDF -> "\nThen cut the text down to the table, and check its columns.";
      default -> "";
    };
  }
}
