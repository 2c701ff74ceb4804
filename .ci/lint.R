# Lints make.R and its parts, from their folder, and fails on any finding.

# lintr reads one file at a time, and finds the names that others define only if they are loaded.
suppressPackageStartupMessages({
  library(spatialreg)
  library(spdep)
  library(plm)
})
parts <- Sys.glob("R/*.R")
stopifnot(length(parts) > 0)
for (part in parts) source(part)

findings <- lintr::lint_dir()
print(findings)
quit(status = as.integer(length(findings) > 0))
