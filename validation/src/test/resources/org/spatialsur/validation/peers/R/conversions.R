# Exact conversions between the packages' conventions and ours.

our_names <- function(equation, terms) {
  terms <- sub("^lag[.](.*)", "W(\\1)", terms)
  paste0(equation, ":", sub("^(rho|Rho|lag_y.)$", "(lag)", sub("^lambda$", "(error)", terms)))
}

# Least squares divides the squared residuals by n - k. We divide by the n of the likelihood.
least_squares_lines <- function(equation, estimates, covariance, residuals, df, n) {
  c(
    parameter_lines(
      our_names(equation, names(estimates)), estimates, sqrt(diag(covariance) * df / n)
    ),
    series("sigma", "", sum(residuals^2) / n)
  )
}

likelihood_lines <- function(fit) {
  each(c("log-likelihood", "aic", "bic"), rep("", 3), c(logLik(fit), AIC(fit), BIC(fit)))
}

# Adds the column lag.x for each x.
with_lags <- function(data, listw, columns, prefix = "lag.") {
  data[paste0(prefix, columns)] <- lapply(data[columns], lag.listw, x = listw, zero.policy = TRUE)
  data
}

# Periods that are independent cross-sections are one cross-section on copies of the map.
repeated_weights <- function(listw, copies) {
  mat2listw(kronecker(diag(copies), listw2mat(listw)), style = "W")
}

# Fixed effects leave T - 1 independent cross-sections: orthonormal contrasts of the periods.
within_contrasts <- function(panel) {
  count <- max(panel$t)
  as.data.frame(lapply(panel, function(x) c(matrix(x, ncol = count) %*% contr.poly(count))))
}
