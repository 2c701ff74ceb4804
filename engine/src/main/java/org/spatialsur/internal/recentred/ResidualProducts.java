package org.spatialsur.internal.recentred;

import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * The residuals' inner products in each of some strata, in working units.
 *
 * @param withData those with the sample's columns
 */
public record ResidualProducts(List<DMatrixRMaj> withData, List<DMatrixRMaj> withThemselves) {}
