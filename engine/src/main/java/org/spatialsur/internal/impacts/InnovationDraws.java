package org.spatialsur.internal.impacts;

import org.spatialsur.internal.stats.Field;

/** The innovations of a bootstrap's samples, which depend on nothing but the seed and the draw. */
interface InnovationDraws {
  /** Returns some draws side by side, from draw {@code first} on. */
  Field draws(int first, int width);
}
