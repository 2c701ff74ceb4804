package org.spatialsur.internal.recentred;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.Convergence;
import org.spatialsur.Effects;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.effects.WorkingCells;
import org.spatialsur.internal.likelihood.ConcentratedLikelihood;
import org.spatialsur.internal.likelihood.LikelihoodCache;
import org.spatialsur.internal.likelihood.LikelihoodPoint;
import org.spatialsur.internal.likelihood.SigmaElement;
import org.spatialsur.internal.message.Numbers;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.optimize.Climb;
import org.spatialsur.internal.optimize.Maxima;
import org.spatialsur.internal.optimize.Newton;
import org.spatialsur.internal.spatial.operator.OpenEngine;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/** Finds and remembers each specification's {@link Root}, starting from its within estimate. */
public final class Roots {
  private static final double EXACT_TOLERANCE = 1e-11;

  /** A solve's relative error times the root of the cells bounds its effect, in standard errors. */
  private static final double SOLVE_ERROR = 0.01;

  private static final double LOOSEST_TOLERANCE = 1e-5;

  private static final int MOST_HALVINGS = 30;

  private final Problem problem;
  private final OpenEngine device;
  private final LikelihoodCache likelihoods;
  private final Maxima maxima;
  private final Lazy<Timeline> timeline;
  private final Map<SpatialOperator, SpectrumSample> spectra = new HashMap<>();
  private final Map<Effects, LevelColours> colourings = new EnumMap<>(Effects.class);
  private final Map<Specification, Root> found = new LinkedHashMap<>();

  public Roots(Problem problem, OpenEngine device, LikelihoodCache likelihoods, Maxima maxima) {
    this.problem = problem;
    this.device = device;
    this.likelihoods = likelihoods;
    this.maxima = maxima;
    timeline =
        new Lazy<>(
            () ->
                new Timeline(
                    new WorkingCells(problem.design().observations(), problem.operators())));
  }

  /** Returns the root that the highest within maximum leads to, or failing that a lower one. */
  public Root of(Specification spec) {
    Root root = found.get(spec);
    if (root == null) {
      root = from(spec, maxima.search(spec).maxima().stream().map(Climb::point).toList());
      found.put(spec, root);
    }
    return root;
  }

  /** Returns the root that the first of these within maxima to have one leads to. */
  public Root from(Specification spec, List<LikelihoodPoint> starts) {
    problem.progress("Recentring the score", 0, 0);
    // Where spatial errors make probes costly, the same ones serve the test for a lag.
    boolean lag = spec.lag() || (spec.error() && !likelihoods.filterKeepsEffects(spec));
    RecentredScore score = score(spec, lag, spec.error(), unknown -> true);
    ParameterSpace space = space(spec, false, false);
    if (!spec.has(Specification.Modifier.UNCORRECTED)) {
      for (int tried = 0; tried < starts.size(); tried++) {
        RootSearch search = new RootSearch(score, space, problem, trial(score, starts.get(tried)));
        Optional<Trial> root = search.find();
        if (root.isPresent()) {
          String reason =
              "the Newton step on the recentred score fell below "
                  + Numbers.brief(search.tolerance())
                  + " standard errors";
          return new Root(
              Root.Kind.ROOT,
              score,
              root.get(),
              space,
              new Convergence(reason, search.path(), tried + 1, List.of()),
              search.noise(),
              () -> score.curvature(root.get(), true));
        }
      }
    }
    return fromWithin(spec, score, space, trial(score, starts.get(0)));
  }

  /**
   * Returns the within estimate or, unless that was asked for, the step {@code J⁻¹ψ} from it with
   * the uncorrected J. That is the bias correction of Yu, de Jong and Lee (2008).
   */
  private Root fromWithin(
      Specification spec, RecentredScore score, ParameterSpace space, Trial start) {
    RecentredScore uncorrected = score.uncorrected();
    RootSearch search = new RootSearch(uncorrected, space, problem, start);
    Trial within = search.find().orElse(start);
    ScoreCurvature observed = uncorrected.curvature(within, true);
    boolean concave =
        Symmetric.cholesky(ScoreCurvature.within(observed.slope(), space), 1e-10).isPresent();
    DMatrixRMaj information = concave ? observed.slope() : observed.metric();
    ScoreCurvature curvature = new ScoreCurvature(information, information, information);
    if (spec.has(Specification.Modifier.UNCORRECTED)) {
      return new Root(
          Root.Kind.UNCORRECTED,
          uncorrected,
          within,
          space,
          new Convergence("the within likelihood is at its maximum", search.path(), 1, List.of()),
          search.noise(),
          () -> curvature);
    }
    DMatrixRMaj noise = score.anchor(within, curvature, space);
    DMatrixRMaj whitener = curvature.whitener(space);
    Function<Trial, double[]> whitened =
        at -> Symmetric.times(whitener, space.reduce(Vectors.select(score.at(at), space.free())));
    double[] step =
        space.expand(
            Symmetric.times(CommonOps_DDRM.transpose(whitener, null), whitened.apply(within)),
            information.numRows);
    double longest = Newton.longestStep(score.likelihood(), within.theta(), step);
    Trial moved =
        IntStream.range(0, MOST_HALVINGS)
            .mapToObj(
                halvings ->
                    score.settled(
                        Vectors.plus(within.unknowns(), Math.scalb(longest, -halvings), step)))
            .flatMap(Optional::stream)
            .findFirst()
            .orElse(within);
    Convergence convergence =
        new Convergence(
            "the recentred score has no root, so one step was taken from the within estimate",
            Stream.of(within, moved)
                .map(at -> new Convergence.Iteration(Double.NaN, Vectors.norm(whitened.apply(at))))
                .toList(),
            1,
            List.of());
    return new Root(Root.Kind.ONE_STEP, score, moved, space, convergence, noise, () -> curvature);
  }

  /**
   * Returns the score statistic of a specification within a larger one that has the same columns;
   * NaN if the data cannot tell the added parameters from the fitted ones.
   *
   * @param larger a space from {@link #space}
   */
  public double scoreStatistic(
      Specification fitted, boolean lag, boolean error, ParameterSpace larger) {
    Root root = of(fitted);
    OptionalDouble ready = root.scoreStatistic(larger);
    if (ready.isPresent()) {
      return ready.getAsDouble();
    }
    problem.progress("Score test", 0, 0);
    RecentredScore score =
        score(fitted, lag || root.hasLagKernels(), error, unknown -> !root.hasKernel(unknown));
    Trial point = score.trial(root.unknowns()).orElseThrow();
    ScoreCurvature curvature = score.curvature(point, true);
    score.anchor(point, curvature, larger);
    double[] means = root.withOwnMeans(score.kernels(), score.means().at(point));
    return curvature.scoreStatistic(score.at(point, means), root.space(), larger);
  }

  /**
   * The same within a specification that has further columns too.
   *
   * @param added the parameters of the larger that the smaller lacks
   */
  public double scoreStatistic(Specification small, Specification large, int[] added) {
    Root root = of(small);
    problem.progress("Score test", 0, 0);
    RecentredScore score = score(large, large.lag(), large.error(), unknown -> true);
    ParameterLayout layout = score.kernels().layout();
    ParameterSpace larger = space(large, false, false);
    Trial point = score.trial(root.unknownsIn(layout)).orElseThrow();
    ParameterSpace smaller = larger;
    for (int a : added) {
      smaller =
          smaller.and(Arrays.copyOf(layout.gradientOfOriginal(a), point.unknowns().length), 0);
    }
    ScoreCurvature curvature = score.curvature(point, true);
    score.anchor(point, curvature, larger);
    return curvature.scoreStatistic(score.at(point), smaller, larger);
  }

  /**
   * Returns a specification's space over θ and Σ, with lags or errors freed that it holds at zero.
   */
  public ParameterSpace space(Specification spec, boolean freeLag, boolean freeError) {
    int first = likelihoods.likelihood(spec).layout().size();
    List<SigmaElement> elements = SigmaElement.all(false, problem.equations());
    return likelihoods
        .space(spec, freeLag, freeError)
        .widened(
            IntStream.range(0, elements.size())
                .filter(
                    i ->
                        !spec.has(Specification.Modifier.DIAGONAL)
                            || elements.get(i).row() == elements.get(i).column())
                .map(i -> first + i)
                .toArray(),
            first + elements.size());
  }

  /** Warns of doubtful roots among those that tests have used. */
  public void doubts(Remarks remarks) {
    found.forEach((spec, root) -> root.warn(" in " + spec.model(), remarks));
  }

  private static Trial trial(RecentredScore score, LikelihoodPoint within) {
    return score.trial(Trial.unknowns(within.theta(), within.covariances().sigma())).orElseThrow();
  }

  /** Returns a score whose means are accurate for the wanted unknowns at least. */
  private RecentredScore score(
      Specification spec, boolean lag, boolean error, IntPredicate wanted) {
    ConcentratedLikelihood likelihood = likelihoods.likelihood(spec);
    ParameterLayout layout = likelihood.layout();
    FixedEffects effects = likelihoods.fixedEffects(spec.effects());
    Kernels kernels = Kernels.of(layout, problem.operators(), lag, error);
    ScoreMeans means =
        SpectralMeans.onlyWeights(kernels, problem.operators(), effects)
            .map(
                w ->
                    spectra.computeIfAbsent(
                        w, key -> new SpectrumSample(device.resident(w), problem.settings())))
            .<ScoreMeans>map(
                spectrum -> new SpectralMeans(kernels, likelihood.process(), effects, spectrum))
            .orElseGet(
                () ->
                    new ProbedMeans(
                        new UncorrectedMeans(kernels, likelihood, effects.cells().size()),
                        k -> wanted.test(kernels.unknown(k)),
                        colourings.computeIfAbsent(
                            spec.effects(),
                            key -> new LevelColours(effects.dummies(), problem.operators())),
                        problem.settings()));
    QuadraticForm form =
        !error || likelihoods.filterKeepsEffects(spec)
            ? new MomentForm(likelihood, kernels, layout.present(lag, error))
            : new ProjectedForm(
                device,
                likelihoods.sample(layout),
                likelihood,
                kernels,
                layout.present(lag, false),
                means.isExact());
    double tolerance =
        means.isExact()
            ? EXACT_TOLERANCE
            : Math.min(LOOSEST_TOLERANCE, SOLVE_ERROR / Math.sqrt(effects.cells().size()));
    return new RecentredScore(
        likelihood,
        effects,
        kernels,
        form,
        means,
        values ->
            new StackedSystem(
                device,
                problem.operators(),
                timeline.get(),
                layout,
                likelihood.process(),
                values,
                tolerance));
  }
}
