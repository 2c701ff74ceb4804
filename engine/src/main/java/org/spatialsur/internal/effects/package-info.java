/** The dummies of fixed effects, which are never formed as columns. */
@NullMarked
package org.spatialsur.internal.effects;

import org.jspecify.annotations.NullMarked;
