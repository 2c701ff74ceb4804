# Writes function-columns.tsv: R's columns for each right side on the two tables of FunctionsTest,
# the second as predict makes them from a fit to the first.
table <- function(i) data.frame(
  y = sin(i), x = i / 4, z = (i * 7) %% 11 + 1, year = 1998 + i %% 3,
  f = c("b", "a", "c", "b")[i %% 4 + 1], g = ifelse(i %% 5 < 2, "hi", "lo"), urban = i %% 7 < 3,
  day = sprintf("2020-%02d-15", i %% 12 + 1),
  m = ifelse(i %% 6 == 0, NA, cos(i)), h = ifelse(i %% 8 == 0, NA, c("p", "q")[i %% 2 + 1])
)
sides <- c(
  "scale(x) + scale(log(z), scale = FALSE)", "scale(x, center = F) + scale(z, center = 2, scale = 0.5)",
  "scale(x, scale = 2, center = TRUE)*g", "poly(x, 3)", "poly(x, 1) + poly(z)", "poly(year, degree = 2)",
  "poly(log(x), 2, raw = TRUE)", "poly(x, 2)*f", "poly(x, 2):poly(z, 2)", "poly(exp(x), 5)",
  "as.factor(year) + as.numeric(urban) + as.integer(2 - x)", "relevel(factor(f), ref = 'b')",
  "relevel(as.factor(year), '2000')*x", "relevel(factor(f), 3) - 1", "relevel(factor(year), ref = '1999')",
  "factor(f, levels = c('c', 'a', 'b'))", "factor(year, 2000:1998)", "factor(g, c('lo', 'hi'), c('L', 'H'))",
  "factor(f, levels = c('c', 'b', 'a'), labels = c('one', 'one', 'other'))",
  "relevel(factor(f, levels = c('c', 'a', 'b')), 'b')",
  "cut(z, c(0, 2.5, 7, Inf))", "cut(z, c(1, 5, 11), include.lowest = TRUE)",
  "cut(z, breaks = c(11, 1, 4, 8), right = FALSE, include.lowest = T) - 1",
  "cut(x, c(-Inf, 3, 5, Inf), labels = c('low', 'mid', 'high'))",
  "ifelse(x > 3, z, -1) + ifelse(z > 1, log(z - 1), 0)", "ifelse(z < 4, 0, ifelse(z < 8, x, 2))",
  "ifelse(z < 4, 'low', ifelse(z < 8, 'mid', 'top'))", "ifelse(f == 'a', g, 'other'):x",
  "ifelse(no = z, test = urban, x)", "ifelse(g == 'hi', 1, ifelse(g == 'lo', 2, NA))",
  "I(x > 2 & z < 8) + I(x > 5 | z < 3) + I(!urban)", "I(z > 9 | x > 2 & !z > 4) + I(x * !urban)",
  "I(f == 'a') + I('lo' != g) + I((f == 'b') * x)", "I(f %in% c('a', 'c')) + I(!year %in% 1999:2000)",
  "I(urban == TRUE) + I(year == '1999') + I(urban & z > 4) + I(factor(year) == 2000)", "urban + I(urban * x)",
  "I(day >= '2020-06-15') + I(z %in% c(1, 3:5))",
  "is.na(m) + ifelse(is.na(m), 0, m) + I(h %in% 'p')", "ifelse(is.na(h), 'none', h)",
  "I(!is.na(m) & m > 0) + I(is.na(m) | m > 0.5) + ifelse(year == 1998, 0, m)",
  "log(x, 10) + log(z, base = exp(2)) + expm1(x) + tanh(x) + tan(z) + qlogis(z/12)",
  "pmin(x, z) + pmax(x, z, 4) + pmax(log(z - 1), 0)",
  "floor(x) + ceiling(-x) + round(x) + round(x, 1) + sign(z - 4)", "I(-z%%3) + I(x%/%2) + I(2 * z%%4)"
)
# R's predict would take these from the new rows, so the fitted rows' numbers are put in.
fitted <- table(1:24)
frozen <- c(
  "I(x - mean(x)) + I(z/sd(z))" = "I(x - mean(fitted$x)) + I(z/sd(fitted$z))",
  "I(x > median(x)) + I(max(x) - min(z) * x)" = "I(x > median(fitted$x)) + I(max(fitted$x) - min(fitted$z) * x)",
  "I(scale(x)^2)" = "I(((x - mean(fitted$x))/sd(fitted$x))^2)",
  "ifelse(is.na(m), mean(m, na.rm = TRUE), m)" = "ifelse(is.na(m), mean(fitted$m, na.rm = TRUE), m)"
)
sums <- function(columns) paste(sprintf("%.15g", colSums(columns * sqrt(1:24))), collapse = ";")
lines <- mapply(function(side, meant) {
  columns <- model.matrix(as.formula(paste("y ~", side)), fitted)
  fit <- lm(as.formula(paste("y ~", meant)), fitted)
  later <- model.matrix(delete.response(terms(fit)), table(8:31), xlev = fit$xlevels)
  stopifnot(nrow(columns) == 24, nrow(later) == 24)
  # A condition's column has no TRUE after its name here.
  paste(side, paste(sub("\\)TRUE$", ")", colnames(columns)), collapse = ";"), sums(columns), sums(later), sep = "\t")
}, c(sides, names(frozen)), c(sides, frozen))
heading <- paste("# Right side, names, and sums weighted by sqrt(row). From function-columns.R in R", getRversion())
writeLines(c(heading, lines), "function-columns.tsv")
