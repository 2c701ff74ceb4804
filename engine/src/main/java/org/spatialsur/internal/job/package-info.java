/**
 * One call of the API: its options' rules, and the registers of estimators, covariances and tests.
 */
@NullMarked
package org.spatialsur.internal.job;

import org.jspecify.annotations.NullMarked;
