/** One call of the API: its options' rules, the register of methods, and the steps of a fit. */
@NullMarked
package org.spatialsur.internal.job;

import org.jspecify.annotations.NullMarked;
