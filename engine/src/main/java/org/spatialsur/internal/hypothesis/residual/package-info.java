/** Tests of one equation's residuals, and the algebra of quadratic forms in them. */
@NullMarked
package org.spatialsur.internal.hypothesis.residual;

import org.jspecify.annotations.NullMarked;
