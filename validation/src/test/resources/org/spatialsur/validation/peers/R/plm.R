# Panels without spatial terms. plm has no maximum likelihood for random effects; nlme has.

fit_panel <- function(formula, panel, model, ...) {
  plm(formula, panel, model = model, index = c("id", "t"), ...)
}

# Fixed effects use up one of the T cross-sections.
plm_lines <- function(fit) {
  size <- pdim(fit)$nT
  n <- size$N - if (fit$args$model == "within") size$n else 0
  equation <- all.vars(formula(fit))[1]
  least_squares_lines(equation, coef(fit), vcov(fit), residuals(fit), df.residual(fit), n)
}

# With one equation our likelihood ratio is a function of the F statistic, and has its p-value.
pooled_against_fixed_lines <- function(within, pooled) {
  test <- pFtest(within, pooled)
  df <- test$parameter
  ratio <- nobs(pooled) * log1p(test$statistic * df[1] / df[2])
  test_lines("lr-pooled-vs-fixed", ratio, df[1], log(test$p.value))
}

least_squares_cases <- function(panel) {
  pooled <- fit_panel(y1 ~ a + b, panel, "pooling")
  within <- fit_panel(y1 ~ a + b, panel, "within")
  two_way <- fit_panel(y1 ~ a + b, panel, "within", effect = "twoways")
  effects <- summary(fixef(within))
  shrink <- sqrt(df.residual(within) / (nrow(panel) - nrow(effects)))
  c(
    peer_case(
      exact("plm"), c(effects = "pooled", formula = "y1 ~ a + b"),
      plm_lines(pooled), series("r-squared", "y1", r.squared(pooled))
    ),
    peer_case(
      exact("plm", "fixef", "pFtest"), c(effects = "fixed", formula = "y1 ~ a + b"),
      plm_lines(within), series("r-squared", "y1", r.squared(within)),
      series("residual", "", residuals(within)),
      series("unit-effect", "", effects[, 1]),
      series("unit-effect-error", "", effects[, 2] * shrink),
      pooled_against_fixed_lines(within, pooled)
    ),
    peer_case(
      exact("plm"), c(effects = "fixed", formula = "y1 ~ a + b + factor(t)"), plm_lines(two_way)
    ),
    peer_case(
      exact("plmtest"), c(family = "panel", effects = "pooled", formula = "y1 ~ a + b"),
      htest_lines("lm-effects", plmtest(pooled, type = "bp"))
    )
  )
}

instrument_case <- function(panel, effects, model) {
  options <- c(method = "3sls", formula = "y3 ~ b + q", endogenous = "q", instruments = "u, v")
  peer_case(
    exact("plm"), c(effects = effects, options),
    plm_lines(fit_panel(y3 ~ b + q | b + u + v, panel, model))
  )
}

# plm's Hausman test, on the likelihood's random effects, and with their variance on both sides.
hausman_lines <- function(panel, likeliest) {
  within <- fit_panel(y1 ~ a + b, panel, "within")
  within$vcov <- vcov(within) * likeliest$sigma^2 / (deviance(within) / df.residual(within))
  random <- fit_panel(y1 ~ a + b, panel, "random")
  random$coefficients <- nlme::fixef(likeliest)
  random$vcov <- vcov(likeliest)
  htest_lines("hausman", phtest(within, random))
}

random_effects_case <- function(panel) {
  # Enough steps of the EM algorithm reach digits that the default search does not.
  fit <- nlme::lme(y1 ~ a + b, panel, ~ 1 | id, method = "ML", control = list(niterEM = 500))
  beta <- nlme::fixef(fit)
  peer_case(
    converged("lme", "phtest"), c(effects = "random", formula = "y1 ~ a + b"),
    parameter_lines(our_names("y1", names(beta)), beta, sqrt(diag(vcov(fit)))),
    series("sigma", "", fit$sigma^2), series("sigma-effects", "", nlme::getVarCov(fit)),
    likelihood_lines(fit), hausman_lines(panel, fit)
  )
}

# With the units' means among the regressors (Mundlak), the coefficients do not depend on the
# variances, and Swamy and Arora's variances are the likelihood's but for the degrees of freedom.
swamy_arora_case <- function(panel) {
  fit <- fit_panel(y1 ~ a + mean_a, panel, "random")
  size <- pdim(fit)$nT
  variances <- ercomp(fit)$sigma2
  within <- variances[["idios"]] * (1 - 1 / (size$N - size$n))
  between <- (size$T * variances[["id"]] + variances[["idios"]]) * (1 - 2 / size$n)
  peer_case(
    converged("plm", "ercomp"), c(effects = "random", formula = "y1 ~ a + mean_a"),
    each("estimate", our_names("y1", names(coef(fit))), coef(fit)),
    series("sigma", "", within), series("sigma-effects", "", (between - within) / size$T)
  )
}

# Breusch and Pagan's test across equations is plm's across individuals, with the units as time.
correlation_cases <- function(inputs) {
  case <- function(options, long) {
    test <- pcdtest(y ~ a + b, long, index = c("equation", "cell"), test = "lm")
    peer_case(exact("pcdtest"), c(family = "nested", options), htest_lines("lm-diagonal", test))
  }
  cells <- inputs$cells
  panel <- inputs$panel
  outcomes <- data.frame(
    equation = rep(1:3, each = nrow(cells)), cell = cells$id, a = cells$a, b = cells$b,
    y = c(cells$y1, cells$y2, cells$y3)
  )
  by_period <- data.frame(equation = panel$t, cell = panel$id, panel[c("a", "b")], y = panel$y1)
  c(
    case(c(formula = "y1 | y2 | y3 ~ a + b"), outcomes),
    case(c("by-period" = "yes", formula = "y1 ~ a + b"), by_period)
  )
}

plm_cases <- function(inputs) {
  c(
    least_squares_cases(inputs$panel),
    instrument_case(inputs$panel, "pooled", "pooling"),
    instrument_case(inputs$panel, "fixed", "within"),
    random_effects_case(inputs$panel),
    swamy_arora_case(inputs$panel),
    correlation_cases(inputs)
  )
}
