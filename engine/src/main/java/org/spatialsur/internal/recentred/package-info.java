/** The recentred score, for effects, gaps and time lags that leave no likelihood. */
@NullMarked
package org.spatialsur.internal.recentred;

import org.jspecify.annotations.NullMarked;
