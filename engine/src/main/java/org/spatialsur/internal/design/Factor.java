package org.spatialsur.internal.design;

import java.util.List;

/**
 * A grouping of the observations, whose every group has a fixed effect.
 *
 * @param levels the groups' names; each occurs
 * @param codes each observation's group; never changed
 */
public record Factor(String name, List<String> levels, int[] codes) {}
