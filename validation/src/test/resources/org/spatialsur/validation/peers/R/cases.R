# The files of reference values. A case is a line "[accuracy: functions] option = value; ...", and
# then lines of a measure, a subject and numbers, separated by tabs. PeerCase.java reads them.

# PeerCase.java says why each accuracy has its tolerance.
tolerances <- c(exact = 1e-10, converged = 1e-8, searched = 1e-6)
exact <- function(...) paste("exact:", toString(c(...)))
converged <- function(...) paste("converged:", toString(c(...)))
searched <- function(...) paste("searched:", toString(c(...)))

peer_case <- function(source, options, ...) {
  c(sprintf("[%s] %s", source, paste(names(options), "=", options, collapse = "; ")), ...)
}

# One line, which may hold a series.
series <- function(measure, subject, values) {
  stopifnot(length(values) > 0, all(is.finite(values)))
  paste(measure, subject, paste(sprintf("%.12g", values), collapse = " "), sep = "\t")
}

# One line for each subject.
each <- function(measure, subjects, values) {
  stopifnot(length(subjects) == length(values))
  mapply(series, measure, subjects, values, USE.NAMES = FALSE)
}

parameter_lines <- function(names, estimates, errors) {
  c(each("estimate", names, estimates), each("standard-error", names, errors))
}

test_lines <- function(name, statistic, df, log_p = NULL) {
  if (is.null(log_p)) log_p <- pchisq(statistic, df, lower.tail = FALSE, log.p = TRUE)
  each(c("statistic", "df", "log-p"), rep(name, 3), c(statistic, df, log_p))
}

htest_lines <- function(name, test) {
  test_lines(name, c(test$statistic), test$parameter)
}

# The file is named after the first package.
heading <- function(packages) {
  versions <- vapply(packages, function(name) packageDescription(name)$Version, "")
  sprintf(
    "# Written by make.R and R/%s.R, with R %s, %s.",
    packages[1], getRversion(), paste(packages, versions, collapse = ", ")
  )
}

# Another BLAS moves the last digits. Both files are inexact, so they may be two tolerances apart.
check_cases <- function(kept_file, fresh_file) {
  kept <- strsplit(readLines(kept_file)[-1], "\t")
  fresh <- strsplit(readLines(fresh_file)[-1], "\t")
  if (!identical(lapply(kept, head, 2), lapply(fresh, head, 2))) {
    stop(kept_file, " has other cases or measures than the script writes")
  }
  for (line in seq_along(kept)) {
    if (length(kept[[line]]) == 1) {
      tolerance <- 2 * tolerances[[sub("^.([a-z]+):.*", "\\1", kept[[line]])]]
      next
    }
    was <- scan(text = kept[[line]][3], quiet = TRUE)
    is <- scan(text = fresh[[line]][3], quiet = TRUE)
    if (length(was) != length(is) || any(abs(is - was) > tolerance * pmax(abs(was), 1))) {
      stop(kept_file, " differs in line ", line + 1, ", which R now gives as ", fresh[[line]][3])
    }
  }
  cat(kept_file, "is what R computes\n")
}
