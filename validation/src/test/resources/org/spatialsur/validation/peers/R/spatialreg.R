# One-equation models, with their impacts, predictions and tests, and the systems and panels that
# reduce to them.

models <- c("sim", "slx", "slm", "sem", "sdm", "sdem", "sarar", "gnm")
durbin_models <- c("slx", "sdm", "sdem", "gnm")
fitters <- c(
  sim = "lm", slx = "lmSLX", slm = "lagsarlm", sem = "errorsarlm", sdm = "lagsarlm",
  sdem = "errorsarlm", sarar = "sacsarlm", gnm = "sacsarlm"
)

source_of <- function(model, ...) {
  accuracy <- switch(fitters[[model]], lm = exact, lmSLX = exact, sacsarlm = converged, searched)
  accuracy(fitters[[model]], ...)
}

# The default searches stop after five or six digits.
fit_model <- function(model, formula, data, listw, durbin = model %in% durbin_models, ...) {
  fine <- list(tol.opt = 1e-12)
  switch(model,
    sim = lm(formula, data),
    slx = lmSLX(formula, data, listw, zero.policy = TRUE),
    slm = ,
    sdm = lagsarlm(formula, data, listw, Durbin = durbin, zero.policy = TRUE, control = fine),
    sem = ,
    sdem = errorsarlm(formula, data, listw, Durbin = durbin, zero.policy = TRUE, control = fine),
    fit_sarar(formula, data, listw, durbin, ...)
  )
}

# sacsarlm's search stops after about five digits. One Newton step on its own likelihood, which
# `llprof` evaluates on a 3 by 3 stencil, gives the others.
fit_sarar <- function(formula, data, listw, durbin, listw2 = NULL) {
  fit <- function(...) {
    sacsarlm(formula, data, listw, listw2, Durbin = durbin, zero.policy = TRUE, ...)
  }
  rough <- fit(control = list(npars = 9L))
  start <- c(rough$rho, rough$lambda)
  h <- 1e-5
  stencil <- sweep(h * as.matrix(expand.grid(-1:1, -1:1)), 2, start, "+")
  f <- matrix(fit(llprof = stencil, control = list(pars = start))$llprof$ll, 3)
  gradient <- c(f[3, 2] - f[1, 2], f[2, 3] - f[2, 1]) / (2 * h)
  mixed <- (f[3, 3] - f[3, 1] - f[1, 3] + f[1, 1]) / 4
  second <- function(x) diff(x, differences = 2)
  hessian <- matrix(c(second(f[, 2]), mixed, mixed, second(f[2, ])), 2) / h^2
  # It warns that it was allowed no steps of its own.
  suppressWarnings(
    fit(control = list(pars = start - solve(hessian, gradient), opt_control = list(iter.max = 0)))
  )
}

fit_lines <- function(fit) {
  if (inherits(fit, "lm")) {
    n <- length(fit$residuals)
    own <- least_squares_lines("y1", coef(fit), vcov(fit), fit$residuals, fit$df.residual, n)
    return(c(own, likelihood_lines(fit)))
  }
  estimates <- c(fit$rho, fit$lambda, fit$coefficients)
  c(
    parameter_lines(
      our_names("y1", names(estimates)), estimates, c(fit$rho.se, fit$lambda.se, fit$rest.se)
    ),
    series("sigma", "", fit$s2),
    series("sigma-error", "", sqrt(fit$resvar[1, 1])),
    likelihood_lines(fit),
    if (!is.null(fit$LMtest)) test_lines("lm-error-given-lag", c(fit$LMtest), 1)
  )
}

# spatialreg's total impact takes every row of W to sum to one. An island's row sums to zero, and
# its total impact is the coefficient itself.
impact_lines <- function(model, fit, listw) {
  if (model %in% c("sim", "sem")) {
    return(NULL)
  }
  found <- if (model %in% c("slx", "sdem")) impacts(fit)$impacts else impacts(fit, listw = listw)
  islands <- mean(card(listw$neighbours) == 0)
  variables <- c("a", "b")
  excess <- islands * (found$total - coef(fit)[variables])
  c(
    each("direct", variables, found$direct),
    each("indirect", variables, found$indirect - excess),
    each("total", variables, found$total - excess)
  )
}

cross_section_cases <- function(inputs, name) {
  listw <- inputs$weights[[name]]
  fits <- lapply(setNames(nm = models), fit_model, y1 ~ a + b, inputs$cells, listw)
  options <- c(formula = "y1 ~ a + b", weights = name)
  one_by_one <- lapply(models, function(model) {
    fit <- fits[[model]]
    effects <- impact_lines(model, fit, listw)
    peer_case(
      source_of(model, if (!is.null(effects)) "impacts"), c(model = model, options),
      fit_lines(fit), effects,
      if (name == "queen") series("residual", "", residuals(fit))
    )
  })
  ratios <- peer_case(converged("LR.Sarlm"), c(family = "nested", options), ratio_lines(fits, name))
  c(one_by_one, ratios)
}

ratio_lines <- function(fits, weights) {
  contained <- list(
    slx = "sim", slm = "sim", sem = "sim", sdm = c("sim", "slx", "slm"),
    sdem = c("sim", "slx", "sem"), sarar = c("sim", "slm", "sem"), gnm = setdiff(models, "gnm")
  )
  ratio <- function(name, big, small) htest_lines(name, LR.Sarlm(fits[[big]], fits[[small]]))
  c(
    lapply(names(contained), function(big) {
      lapply(contained[[big]], function(small) ratio(paste0("lr-", small, "-vs-", big), big, small))
    }),
    # With islands we add the intercept's lag, without which sdm does not contain sem.
    if (weights != "islands") ratio("lr-common-factor", "sdm", "sem")
  )
}

# spatialreg's error for the parameter itself is from a numerical Hessian, so it is left out. The
# outcome is y2: y1 is too dependent for a moving average, whose likelihood then has no maximum.
moving_average_case <- function(inputs, name, model) {
  listw <- inputs$weights[[name]]
  formula <- if (model == "sem") y2 ~ a + c else y2 ~ a + c + lag.a + lag.c
  data <- with_lags(inputs$cells, listw, c("a", "c"))
  fit <- spautolm(formula, data, listw, family = "SMA", zero.policy = TRUE)
  beta <- fit$fit$coefficients
  peer_case(
    searched("spautolm"), c(model = model, errors = "sma", formula = "y2 ~ a + c", weights = name),
    parameter_lines(our_names("y2", names(beta)), beta, sqrt(fit$fit$s2 * diag(fit$fit$imat))),
    series("estimate", "y2:(error)", fit$lambda),
    series("sigma", "", fit$fit$s2), likelihood_lines(fit)
  )
}

option_cases <- function(inputs) {
  fit <- function(model, ...) fit_lines(fit_model(model, y1 ~ a + b, inputs$cells, ...))
  case <- function(lines, model, ..., formula = "y1 ~ a + b") {
    options <- c(model = model, ..., formula = formula, weights = "queen")
    peer_case(source_of(model), options, lines)
  }
  binary <- inputs$given$queen
  spectral <- mat2listw(listw2mat(binary) / max(eigenw(binary)))
  queen <- inputs$weights$queen
  c(
    case(fit("sdm", queen, ~a), model = "sdm", formula = "y1 ~ a + b + W(a)"),
    case(
      fit("sarar", queen, listw2 = inputs$weights$nearest),
      model = "sarar", "error-weights" = "nearest"
    ),
    lapply(c("slm", "sem"), function(model) {
      c(
        case(fit(model, binary), model = model, normalize = "none"),
        case(fit(model, spectral), model = model, normalize = "spectral")
      )
    })
  )
}

# Our expected outcome is spatialreg's "TC" predictor, which is the trend in an error model.
prediction_case <- function(inputs, model) {
  listw <- inputs$weights$nearest
  fit <- fit_model(model, y1 ~ a + b, inputs$cells, listw)
  # predict() looks the formula up again by the name that it had in the call.
  fit$call$formula <- y1 ~ a + b
  changed <- inputs$cells
  changed$a <- changed$c
  type <- if (model %in% c("sem", "sdem")) "trend" else "TC"
  expected <- function(data) {
    as.vector(suppressWarnings(predict(fit, data, listw, pred.type = type, power = FALSE)))
  }
  peer_case(
    source_of(model, "predict"),
    c(model = model, formula = "y1 ~ a + b", weights = "nearest"),
    series("expected", "a", expected(inputs$cells)), series("expected", "c", expected(changed))
  )
}

# With islands the intercept's lag is not constant, and is one of our instruments. stsls adds it
# only to weights that are not labelled as row-standardised.
two_stage_case <- function(inputs, name, lags) {
  listw <- inputs$weights[[name]]
  if (any(card(listw$neighbours) == 0)) listw$style <- "M"
  fit <- stsls(y1 ~ a + b, inputs$cells, listw, zero.policy = TRUE, W2X = lags > 1)
  peer_case(
    exact("stsls"),
    c(model = "slm", method = "3sls", lags = lags, formula = "y1 ~ a + b", weights = name),
    least_squares_lines("y1", coef(fit), fit$var, fit$residuals, fit$df, nrow(inputs$cells))
  )
}

panel_case <- function(inputs, model, effects) {
  pooled <- effects == "pooled"
  data <- if (pooled) inputs$panel else within_contrasts(inputs$panel)
  listw <- repeated_weights(inputs$weights$queen, nrow(data) / nrow(inputs$cells))
  durbin <- if (model %in% durbin_models) c("lag.a", "lag.b")
  formula <- reformulate(c("a", "b", durbin), "y1", intercept = pooled)
  fit <- fit_model(model, formula, with_lags(data, listw, c("a", "b")), listw, durbin = FALSE)
  options <- c(model = model, effects = effects, formula = "y1 ~ a + b", weights = "queen")
  peer_case(source_of(model), options, fit_lines(fit))
}

# Two lag equations with the same regressors. Given the first lag, the likelihood is that of
# z = y1 - lag W y1 by least squares, times that of a lag model for y2 with z as a regressor.
system_case <- function(inputs) {
  listw <- inputs$weights$queen
  given_lag <- function(lag) {
    data <- inputs$cells
    data$z <- data$y1 - lag * lag.listw(listw, data$y1)
    first <- lm(z ~ a + b + c, data)
    second <- fit_model("slm", y2 ~ a + b + c + z, data, listw)
    jacobian <- sum(log(1 - lag * Re(eigenw(listw))))
    list(first = first, second = second, value = c(logLik(first) + jacobian + logLik(second)))
  }
  profile <- function(lag) given_lag(lag)$value
  lag <- optimize(profile, c(-0.9, 0.99), maximum = TRUE, tol = 1e-12)$maximum
  best <- given_lag(lag)
  beta <- coef(best$first)
  slope <- best$second$coefficients[["z"]]
  variance <- mean(residuals(best$first)^2)
  peer_case(
    searched("lagsarlm", "lm"),
    c(model = "slm", formula = "y1 | y2 ~ a + b + c", weights = "queen"),
    each("estimate", c("y1:(lag)", "y2:(lag)"), c(lag, best$second$rho)),
    each("estimate", our_names("y1", names(beta)), beta),
    each("estimate", our_names("y2", names(beta)), best$second$coefficients[1:4] + slope * beta),
    series("sigma", "", variance * c(1, slope, slope, slope^2) + c(0, 0, 0, best$second$s2)),
    series("log-likelihood", "", best$value)
  )
}

spatialreg_cases <- function(inputs) {
  maps <- c("queen", "nearest", "islands", "inverse-distance")
  c(
    lapply(maps, cross_section_cases, inputs = inputs),
    lapply(maps, moving_average_case, inputs = inputs, model = "sem"),
    lapply(maps, moving_average_case, inputs = inputs, model = "sdem"),
    option_cases(inputs),
    lapply(c("slm", "sem", "sdm", "sdem"), prediction_case, inputs = inputs),
    lapply(maps, two_stage_case, inputs = inputs, lags = 1),
    # With islands the intercept's two lags are equal, and stsls does not notice that.
    lapply(setdiff(maps, "islands"), two_stage_case, inputs = inputs, lags = 2),
    lapply(models[-(1:2)], panel_case, inputs = inputs, effects = "pooled"),
    lapply(models[-(1:2)], panel_case, inputs = inputs, effects = "fixed"),
    system_case(inputs)
  )
}
