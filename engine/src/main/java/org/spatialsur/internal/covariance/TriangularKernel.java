package org.spatialsur.internal.covariance;

import org.spatialsur.internal.geometry.KdTree;

/** The weights {@code 1 − d/D} between sites at a distance d below D. */
record TriangularKernel(Sites sites, double distance) {
  private static final int SAMPLED_SITES = 256;

  /** Takes a site and its weight. */
  @FunctionalInterface
  interface Visitor {
    void visit(int site, double weight);
  }

  double betweenCells(int cell, int other) {
    int[] siteOfCell = sites.groups().codes();
    return Math.max(0, weight(sites.tree().squaredDistance(siteOfCell[cell], siteOfCell[other])));
  }

  private double weight(double squared) {
    return 1 - sites.space().distance(squared) / distance;
  }

  /** Visits the sites in reach of one, other than itself, whose number is below a limit. */
  void forEachNear(int site, int limit, Visitor visitor) {
    double reach = sites.space().squared(distance);
    sites
        .tree()
        .search(
            site,
            new KdTree.Collector() {
              @Override
              public boolean wants(double squared, int other) {
                return squared < reach && other < limit;
              }

              @Override
              public void add(double squared, int other) {
                visitor.visit(other, weight(squared));
              }
            });
  }

  /**
   * Returns the mean weight over all pairs of cells, from a sample of them where they are many. For
   * C equal clusters that are far apart it is 1/C.
   */
  double meanWeight() {
    int[] siteOfCell = sites.groups().codes();
    int[] sizes = sites.groups().sizes();
    int samples = Math.min(SAMPLED_SITES, siteOfCell.length);
    double[] sum = new double[1];
    for (int sample = 0; sample < samples; sample++) {
      int site = siteOfCell[(int) ((sample + 0.5) * siteOfCell.length / samples)];
      sum[0] += sizes[site];
      forEachNear(site, sizes.length, (other, weight) -> sum[0] += weight * sizes[other]);
    }
    return sum[0] / samples / siteOfCell.length;
  }

  /** Tells whether any two sites are in reach of each other. */
  boolean linksAny() {
    boolean[] found = new boolean[1];
    for (int site = 0; site < sites.tree().size() && !found[0]; site++) {
      forEachNear(site, site, (other, weight) -> found[0] = true);
    }
    return found[0];
  }
}
