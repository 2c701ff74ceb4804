# Weights from polygons and from points, and the five LM tests.

builders <- c(
  queen = "poly2nb", rook = "poly2nb", "second-order" = "nblag", "two-orders" = "nblag_cumul",
  nearest = "knearneigh", symmetrized = "make.sym.nb", sphere = "knearneigh",
  islands = "dnearneigh", "inverse-distance" = "nbdists"
)

weights_case <- function(inputs, name) {
  given <- inputs$given[[name]]
  counts <- card(given$neighbours)
  peer_case(
    exact(builders[[name]], "n.comp.nb", "eigenw"), c(weights = name),
    series("neighbour-counts", "", counts),
    series("neighbours", "", unlist(given$neighbours[counts > 0])),
    series("weights", "", unlist(given$weights)),
    series("components", "", n.comp.nb(make.sym.nb(given$neighbours))$nc),
    series("parameter-range", "", 1 / range(Re(eigenw(inputs$weights[[name]]))))
  )
}

multiplier_lines <- function(fit, listw) {
  ours <- c(
    LMlag = "lm-lag", LMerr = "lm-error", SARMA = "lm-sarar",
    RLMlag = "robust-lm-lag", RLMerr = "robust-lm-error"
  )
  tests <- lm.LMtests(fit, listw, zero.policy = TRUE, test = names(ours))
  Map(htest_lines, ours, tests[names(ours)])
}

multiplier_cases <- function(inputs, name) {
  listw <- inputs$weights[[name]]
  data <- with_lags(inputs$cells, listw, c("a", "b"))
  options <- c(family = "spatial", formula = "y1 ~ a + b", weights = name)
  c(
    peer_case(exact("lm.LMtests"), options, multiplier_lines(lm(y1 ~ a + b, data), listw)),
    peer_case(
      exact("lm.LMtests"), c(options, model = "slx"),
      multiplier_lines(lm(y1 ~ a + b + lag.a + lag.b, data), listw)
    )
  )
}

panel_multiplier_case <- function(inputs, effects) {
  pooled <- effects == "pooled"
  data <- if (pooled) inputs$panel else within_contrasts(inputs$panel)
  listw <- repeated_weights(inputs$weights$queen, nrow(data) / nrow(inputs$cells))
  peer_case(
    exact("lm.LMtests"),
    c(family = "spatial", effects = effects, formula = "y1 ~ a + b", weights = "queen"),
    multiplier_lines(lm(reformulate(c("a", "b"), "y1", intercept = pooled), data), listw)
  )
}

spdep_cases <- function(inputs) {
  c(
    lapply(names(inputs$given), weights_case, inputs = inputs),
    lapply(c("queen", "nearest", "islands", "inverse-distance"), multiplier_cases, inputs = inputs),
    lapply(c("pooled", "fixed"), panel_multiplier_case, inputs = inputs)
  )
}
