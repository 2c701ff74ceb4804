# Robust, clustered and HAC covariances of one equation.

white <- function(fit) sandwich::vcovHC(fit, type = "HC0")

# Our only factor is C / (C - 1).
clustered <- function(by) function(fit) sandwich::vcovCL(fit, by, type = "HC0", cadjust = TRUE)

# Clustering by unit under the name robust has no factor.
by_unit <- function(id) function(fit) sandwich::vcovCL(fit, id, type = "HC0", cadjust = FALSE)

# Units at the points (id, id) lie on a line, where our weights are Newey and West's.
along_ids <- function(lags) function(fit) sandwich::NeweyWest(fit, lags, prewhite = FALSE)
hac_option <- function(lags) c(hac = sprintf("id, id, %.17g", sqrt(2) * (lags + 1)))

# The second stage with the residuals of the structural equation, which is all that sandwich reads.
fit_two_stages <- function(outcome, exogenous, endogenous, instruments, data) {
  projected <- data
  first <- lm(reformulate(c(exogenous, instruments), endogenous), data)
  projected[[endogenous]] <- fitted(first)
  fit <- lm(reformulate(c(exogenous, endogenous), outcome), projected)
  fit$residuals <- data[[outcome]] - predict(fit, data)
  fit
}

# Dummies that stand for our fixed effects have no parameters of ours.
sandwich_case <- function(name, options, fit, covariance, ...) {
  terms <- names(coef(fit))
  dummies <- startsWith(terms, "factor(")
  kept <- !dummies & !(any(dummies) & terms == "(Intercept)")
  errors <- sqrt(diag(covariance(fit)))
  names <- our_names(all.vars(formula(fit))[1], terms[kept])
  peer_case(exact(name), options, parameter_lines(names, coef(fit)[kept], errors[kept]), ...)
}

cross_section_sandwiches <- function(options, fit, cells) {
  c(
    sandwich_case("vcovHC", c(options, vcov = "robust"), fit, white),
    sandwich_case("vcovCL", c(options, cluster = "block"), fit, clustered(cells$block)),
    sandwich_case("NeweyWest", c(options, hac_option(4)), fit, along_ids(4))
  )
}

clustered_wald_case <- function(cells) {
  fit <- lm(y1 ~ a + b, cells)
  covariance <- clustered(cells$block)
  test <- car::linearHypothesis(fit, c("a = 2", "a + b = 1"), vcov. = covariance, test = "Chisq")
  options <- c(formula = "y1 ~ a + b", cluster = "block", wald = "y1:a = 2, y1:a + y1:b = 1")
  lines <- test_lines("wald", test$Chisq[2], test$Df[2])
  sandwich_case("vcovCL, linearHypothesis", options, fit, covariance, lines)
}

panel_sandwiches <- function(effects, dummies, panel) {
  fit <- lm(reformulate(c("a", "b", dummies), "y1"), panel)
  options <- c(effects = effects, formula = "y1 ~ a + b")
  c(
    sandwich_case("vcovCL", c(options, vcov = "robust"), fit, by_unit(panel$id)),
    sandwich_case("vcovCL", c(options, cluster = "block"), fit, clustered(panel$block)),
    sandwich_case("vcovCL", c(options, cluster = "id"), fit, clustered(panel$id))
  )
}

sandwich_cases <- function(inputs) {
  cells <- with_lags(inputs$cells, inputs$weights$nearest, c("a", "b"))
  instrumented <- c(method = "3sls", formula = "y3 ~ b + q", endogenous = "q", instruments = "u, v")
  lagged <- c(model = "slx", weights = "nearest", formula = "y1 ~ a + b")
  two_stages <- fit_two_stages("y3", "b", "q", c("u", "v"), cells)
  c(
    cross_section_sandwiches(c(formula = "y1 ~ a + b"), lm(y1 ~ a + b, cells), cells),
    cross_section_sandwiches(lagged, lm(y1 ~ a + b + lag.a + lag.b, cells), cells),
    cross_section_sandwiches(instrumented, two_stages, cells),
    clustered_wald_case(cells),
    panel_sandwiches("pooled", NULL, inputs$panel),
    panel_sandwiches("fixed", "factor(id)", inputs$panel),
    panel_sandwiches("two-way", c("factor(id)", "factor(t)"), inputs$panel)
  )
}
