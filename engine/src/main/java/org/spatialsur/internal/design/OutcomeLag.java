package org.spatialsur.internal.design;

/** Says that a variable is an equation's outcome in the same unit, some periods earlier. */
public record OutcomeLag(int equation, int periods) {}
