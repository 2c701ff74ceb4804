# Systems: iterated SUR, which is maximum likelihood, and 3SLS with and without spatial lags.

system_formula <- "y1 | y2 | y3 ~ a + b | a + c | b + q"
regressors <- list(y1 = c("a", "b"), y2 = c("a", "c"), y3 = c("b", "q"))

# Like ours, these covariances have no correction for the degrees of freedom.
fit_system <- function(terms, data, method, ..., intercept = TRUE) {
  equations <- Map(reformulate, terms, names(terms), intercept)
  systemfit::systemfit(equations, method, data = data, methodResidCov = "noDfCor", ...)
}

fit_iterated <- function(data, ...) {
  fit_system(regressors, data, "SUR", maxiter = 1000, tol = 1e-13, ...)
}

separate_fits <- function(data) {
  lapply(Map(reformulate, regressors, names(regressors)), lm, data = data)
}

system_lines <- function(fit) {
  labels <- names(coef(fit))
  c(
    parameter_lines(
      our_names(substr(labels, 1, 2), substring(labels, 4)), coef(fit), sqrt(diag(vcov(fit)))
    ),
    series("sigma", "", fit$residCovEst),
    if (fit$method == "SUR") series("log-likelihood", "", logLik(fit))
  )
}

likelihood_cases <- function(inputs) {
  cells <- inputs$cells
  free <- fit_iterated(cells)
  restricted <- fit_iterated(cells, restrict.matrix = "y1_b + y3_b = 0.5")
  wald <- car::linearHypothesis(free, c("y1_b + y3_b = 0.5", "y2_a = -1"), test = "Chisq")
  apart <- vapply(separate_fits(cells), logLik, 0)
  correlations <- cov2cor(free$residCov)[upper.tri(diag(3))]
  options <- c(formula = system_formula)
  iterated <- converged("systemfit")
  c(
    peer_case(
      converged("systemfit", "linearHypothesis"),
      c(options, wald = "y1:b + y3:b = 0.5, y2:a = -1"), system_lines(free),
      test_lines("wald", wald$Chisq[2], wald$Df[2]),
      test_lines("breusch-pagan", nrow(cells) * sum(correlations^2), 3)
    ),
    peer_case(
      iterated, c(options, restrict = "y1:b + y3:b = 0.5"), system_lines(restricted),
      test_lines("lr-restrictions", 2 * (logLik(free) - logLik(restricted)), 1)
    ),
    peer_case(
      converged("systemfit", "lm"), c(options, family = "nested"),
      test_lines("lr-diagonal", 2 * (logLik(free) - sum(apart)), 3)
    ),
    peer_case(iterated, c(options, effects = "pooled"), system_lines(fit_iterated(inputs$panel))),
    peer_case(
      iterated, c(options, effects = "fixed"),
      system_lines(fit_iterated(within_contrasts(inputs$panel), intercept = FALSE))
    )
  )
}

# `instruments` has the names of each equation's own.
fit_three_stages <- function(terms, instruments, data, shared) {
  own <- unname(lapply(instruments, reformulate))
  common <- reformulate(unique(unlist(instruments)))
  fit_system(terms, data, "3SLS", inst = if (shared) common else own)
}

three_stage_case <- function(options, fit) {
  peer_case(
    exact("systemfit"), c(method = "3sls", formula = system_formula, options), system_lines(fit)
  )
}

spatial_three_stage_cases <- function(inputs) {
  listw <- inputs$weights$nearest
  columns <- c("a", "b", "c", "q")
  data <- with_lags(inputs$cells, listw, c(columns, names(regressors)), "lag_")
  data <- with_lags(data, listw, paste0("lag_", columns), "lag_")
  terms <- Map(c, regressors, paste0("lag_", names(regressors)))
  instruments <- lapply(regressors, function(x) c(x, paste0("lag_", x), paste0("lag_lag_", x)))
  options <- c(model = "slm", weights = "nearest")
  c(
    three_stage_case(options, fit_three_stages(terms, instruments, data, FALSE)),
    three_stage_case(c(options, shared = "yes"), fit_three_stages(terms, instruments, data, TRUE))
  )
}

# Our third stage is GLS of the least-squares residuals, added to the least-squares coefficients.
# systemfit's is GLS of the outcomes. The two differ only where the equations have instruments of
# their own and a regressor other than the lag is endogenous.
fit_around_least_squares <- function(instruments, data) {
  start <- separate_fits(data)
  data[names(start)] <- lapply(start, residuals)
  fit <- fit_three_stages(regressors, instruments, data, FALSE)
  fit$coefficients <- coef(fit) + unlist(lapply(start, coef), use.names = FALSE)
  fit
}

endogenous_cases <- function(cells) {
  instruments <- lapply(regressors, function(x) c(setdiff(x, "q"), "u", "v"))
  options <- c(endogenous = "q", instruments = "u, v")
  shared <- fit_three_stages(regressors, instruments, cells, TRUE)
  c(
    three_stage_case(options, fit_around_least_squares(instruments, cells)),
    three_stage_case(c(options, shared = "yes"), shared)
  )
}

systemfit_cases <- function(inputs) {
  c(likelihood_cases(inputs), endogenous_cases(inputs$cells), spatial_three_stage_cases(inputs))
}
