# Tests of least-squares residuals: lmtest's Koenker, spdep's Moran, and plm's panel tests.

# spdep also takes islands off the degrees of freedom, although their residuals are in the sum of
# squares. This puts them back. Without islands it changes nothing.
exact_moments <- function(estimate, df, islands) {
  short <- df - islands
  mean <- estimate[2] * short / df
  square <- (estimate[3] + estimate[2]^2) * short * (short + 2) / (df * (df + 2))
  c(estimate[1], mean, square - mean^2)
}

moran_lines <- function(fit, w) {
  test <- lm.morantest(fit, w, zero.policy = TRUE, alternative = "two.sided")
  islands <- sum(card(w$neighbours) == 0)
  moments <- exact_moments(test$estimate, df.residual(fit), islands)
  c(
    each(c("moran-i", "moran-mean", "moran-variance"), rep("y1", 3), moments),
    if (islands == 0) test_lines("moran:y1", c(test$statistic), 0, log(c(test$p.value)))
  )
}

cross_section_residual_case <- function(inputs, weights, normalize = "row") {
  fit <- lm(y1 ~ a + b, inputs$cells)
  w <- if (normalize == "row") inputs$weights[[weights]] else inputs$given[[weights]]
  peer_case(
    exact("lm.morantest", "bptest"),
    c(formula = "y1 ~ a + b", weights = weights, normalize = normalize),
    moran_lines(fit, w), htest_lines("koenker:y1", lmtest::bptest(fit))
  )
}

# The same neighbours in each period, for rows that are sorted by period.
repeated_weights <- function(w, periods) {
  mat2listw(kronecker(diag(periods), listw2mat(w)), style = "W")
}

panel_residual_case <- function(inputs, effects) {
  panel <- inputs$panel
  dummies <- switch(effects, pooled = "1", fixed = "factor(id)", "factor(id) + factor(t)")
  fit <- fit_panel(
    y1 ~ a + b, panel, if (effects == "pooled") "pooling" else "within",
    effect = if (effects == "two-way") "twoways" else "individual"
  )
  plain <- lm(reformulate(c("a", "b", dummies), "y1"), panel)
  cd <- pcdtest(fit, test = "cd")
  peer_case(
    exact("lm.morantest", "bptest", "pwartest", "pcdtest"),
    c(formula = "y1 ~ a + b", effects = effects),
    moran_lines(plain, repeated_weights(inputs$weights$queen, max(panel$t))),
    if (effects == "pooled") htest_lines("koenker:y1", lmtest::bptest(plain)),
    if (effects != "pooled") series("squared-statistic", "serial:y1", pwartest(fit)$statistic),
    if (effects != "two-way") test_lines("pesaran-cd:y1", c(cd$statistic), 0, log(cd$p.value))
  )
}

lmtest_cases <- function(inputs) {
  c(
    lapply(c("queen", "nearest", "islands"), cross_section_residual_case, inputs = inputs),
    cross_section_residual_case(inputs, "inverse-distance", "none"),
    lapply(c("pooled", "fixed", "two-way"), panel_residual_case, inputs = inputs)
  )
}
