# Makes the synthetic inputs, and the values that R's packages compute from them.
# In this folder, `Rscript make.R` rewrites them all. `Rscript make.R --check` fails if the files
# here differ from what it would write, provided that R and the packages are of their versions.
options(warn = 2)
suppressPackageStartupMessages({
  library(spatialreg)
  library(spdep)
  library(plm)
})
peers <- c("spatialreg", "spdep", "plm", "systemfit", "sandwich", "lmtest")
for (part in c("cases", "inputs", "conversions", peers)) {
  source(file.path("R", paste0(part, ".R")))
}

packages <- list(
  spatialreg.txt = c("spatialreg", "spdep"),
  spdep.txt = c("spdep", "spatialreg", "sf", "s2"),
  plm.txt = c("plm", "nlme"),
  systemfit.txt = c("systemfit", "car", "spdep"),
  sandwich.txt = c("sandwich", "car", "spdep"),
  lmtest.txt = c("lmtest", "spdep", "plm")
)
makers <- list(
  spatialreg.txt = spatialreg_cases, spdep.txt = spdep_cases, plm.txt = plm_cases,
  systemfit.txt = systemfit_cases, sandwich.txt = sandwich_cases, lmtest.txt = lmtest_cases
)

write_all <- function(folder) {
  write_inputs(folder)
  inputs <- read_inputs(folder)
  for (name in names(makers)) {
    cases <- unlist(makers[[name]](inputs))
    writeLines(c(heading(packages[[name]]), cases), file.path(folder, name))
  }
}

check_all <- function(folder) {
  write_all(folder)
  for (name in c("cells.geojson", "cells.csv", "panel.csv")) {
    if (!identical(readLines(name), readLines(file.path(folder, name)))) stop(name, " differs")
  }
  for (name in names(makers)) check_cases(name, file.path(folder, name))
}

arguments <- commandArgs(trailingOnly = TRUE)
if (length(arguments) == 0) {
  write_all(".")
} else if (!identical(arguments, "--check")) {
  stop("the only option is --check")
} else if (all(vapply(packages, heading, "") == vapply(names(packages), readLines, "", n = 1))) {
  check_all(tempdir())
} else {
  message("Skipped: remaking the peers' values, which come from other versions of R's packages.")
}
