# Synthetic inputs: 60 irregular cells, a cross-section and a panel on them, and spdep's weights.

periods <- 4

# A shaken 8 by 8 grid, less four cells, so that the counts of neighbours vary.
make_cells <- function() {
  corners <- round(as.matrix(expand.grid(0:8, 0:8)) + runif(162, -0.3, 0.3), 3)
  first <- as.vector(outer(1:8, 9 * 0:7, "+"))[-c(2, 20, 37, 55)]
  lapply(first, function(k) unname(corners[k + c(0, 1, 10, 9, 0), ]))
}

write_map <- function(cells, file) {
  rings <- vapply(cells, function(ring) toString(sprintf("[%s, %s]", ring[, 1], ring[, 2])), "")
  features <- sprintf(
    '{"type": "Feature", "properties": {}, "geometry": {"type": "Polygon", "coordinates": [[%s]]}}',
    rings
  )
  body <- paste(features, collapse = ",\n")
  writeLines(c('{"type": "FeatureCollection", "features": [', body, "]}"), file)
}

# Three correlated equations with lags and spatial errors. The regressor q is endogenous, and u and
# v are its instruments.
make_period <- function(w, effects) {
  n <- nrow(w)
  draw <- function(columns) matrix(rnorm(n * columns), n)
  x <- setNames(as.data.frame(draw(5) + 0.3 * effects[, 1]), c("a", "b", "c", "u", "v"))
  e <- draw(3) %*% chol(matrix(c(1, 0.5, 0.3, 0.5, 1, -0.2, 0.3, -0.2, 1), 3)) + effects
  spread <- function(strength, z) drop(solve(diag(n) - strength * w, z))
  x$q <- x$u - x$v + 0.5 * e[, 3] + rnorm(n)
  x$y1 <- spread(0.4, 1 + 2 * x$a - x$b + w %*% x$a + spread(0.5, e[, 1]))
  x$y2 <- spread(0.3, 2 - x$a + 1.5 * x$c + spread(-0.2, e[, 2]))
  x$y3 <- spread(0.2, -1 + x$b + x$q + e[, 3])
  round(x, 4)
}

write_inputs <- function(folder) {
  set.seed(1)
  cells <- make_cells()
  n <- length(cells)
  write_map(cells, file.path(folder, "cells.geojson"))
  w <- nb2mat(poly2nb(read_map(folder)))
  centres <- t(vapply(cells, function(ring) colMeans(ring[-1, ]), numeric(2)))
  # So far north, the nearest cells on the sphere are not those in the plane.
  places <- round(data.frame(
    id = 1:n, east = centres[, 1], north = centres[, 2], lon = centres[, 1], lat = 60 + centres[, 2]
  ), 4)
  save <- function(table, name) {
    # Clusters of unequal sizes.
    table$block <- floor(table$id^0.8)
    write.csv(table, file.path(folder, name), quote = FALSE, row.names = FALSE)
  }
  save(cbind(places, make_period(w, matrix(0, n, 3))), "cells.csv")
  effects <- matrix(rnorm(3 * n), n)
  panel <- lapply(seq_len(periods), function(t) cbind(id = 1:n, t = t, make_period(w, effects)))
  panel <- do.call(rbind, panel)
  save(cbind(panel, mean_a = round(ave(panel$a, panel$id), 6)), "panel.csv")
}

read_map <- function(folder) {
  sf::st_set_crs(sf::st_geometry(sf::read_sf(file.path(folder, "cells.geojson"))), NA)
}

# The weights as given, before any normalisation. PeerInputs.java builds the same by these names.
build_weights <- function(map, cells) {
  points <- cbind(cells$east, cells$north)
  globe <- sf::st_as_sf(cells, coords = c("lon", "lat"), crs = 4326)
  nearest <- knn2nb(knearneigh(points, 4))
  rook <- poly2nb(map, queen = FALSE)
  binary <- list(
    queen = poly2nb(map), rook = rook,
    "second-order" = nblag(rook, 2)[[2]], "two-orders" = nblag_cumul(nblag(rook, 2)),
    nearest = nearest, symmetrized = make.sym.nb(nearest), sphere = knn2nb(knearneigh(globe, 4)),
    islands = dnearneigh(points, 0, 1.02)
  )
  band <- dnearneigh(points, 0, 1.6)
  inverse <- lapply(nbdists(band, points), function(distance) distance^-2)
  c(
    lapply(binary, nb2listw, style = "B", zero.policy = TRUE),
    list("inverse-distance" = nb2listw(band, inverse, style = "B"))
  )
}

read_inputs <- function(folder) {
  cells <- read.csv(file.path(folder, "cells.csv"))
  given <- build_weights(read_map(folder), cells)
  by_rows <- lapply(given, function(w) {
    suppressWarnings(nb2listw(w$neighbours, w$weights, style = "W", zero.policy = TRUE))
  })
  stopifnot(any(card(given$islands$neighbours) == 0), !is.symmetric.nb(given$nearest$neighbours))
  panel <- read.csv(file.path(folder, "panel.csv"))
  list(cells = cells, panel = panel, given = given, weights = by_rows)
}
