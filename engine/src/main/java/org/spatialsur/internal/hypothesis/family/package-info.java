/** The families of specification tests, a class each. */
@NullMarked
package org.spatialsur.internal.hypothesis.family;

import org.jspecify.annotations.NullMarked;
