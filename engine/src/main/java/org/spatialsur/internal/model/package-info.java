/** What is to be estimated: a specification, its parameters and their restrictions. */
@NullMarked
package org.spatialsur.internal.model;

import org.jspecify.annotations.NullMarked;
