/**
 * The door through which readers and writers of files build and view tables and weights. Its
 * signatures hold only arrays, the API's types and those of {@code message}, so what is behind it
 * can change freely. Arrays pass without a copy, and must not be changed afterwards.
 */
@NullMarked
package org.spatialsur.internal.exchange;

import org.jspecify.annotations.NullMarked;
