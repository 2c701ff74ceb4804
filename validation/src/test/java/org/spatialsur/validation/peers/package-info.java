/**
 * Comparisons with R's spatialreg, spdep, plm, nlme, systemfit and sandwich on synthetic data.
 * Their values are among this package's resources, beside {@code make.R}, which computes them. So
 * are the known differences from the published Monte Carlo studies.
 */
package org.spatialsur.validation.peers;
