/** An estimated model, as tests, impacts and predictions see it. */
@NullMarked
package org.spatialsur.internal.fitted;

import org.jspecify.annotations.NullMarked;
