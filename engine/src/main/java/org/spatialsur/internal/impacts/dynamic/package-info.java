/**
 * How a system with time lags responds to a lasting change: its path, long run and largest root.
 */
@NullMarked
package org.spatialsur.internal.impacts.dynamic;

import org.jspecify.annotations.NullMarked;
