package io.basketpricer.numerics.adaptive;

import io.basketpricer.numerics.Vectors;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.random.RandomGenerator;

/** Chooses the axis along which a box is halved. */
@FunctionalInterface
public interface Splitter {
    /** The two halves, integrated; or none when the box is as small as a box can be. */
    List<Cell> split(Box box, CellIntegrand integrand);

    /** Geometrical random splitting: along any of the longest axes. */
    static Splitter geometric(RandomGenerator random) {
        return (box, integrand) -> {
            double longest = box.longestHalfWidth();
            int[] axes = Vectors.places(box.dimensions(), k -> box.halfWidth(k) == longest && box.divisible(k));
            return axes.length == 0 ? List.of() : halves(box, axes[random.nextInt(axes.length)], integrand);
        };
    }

    /**
     * Fully adaptive splitting: along the axis whose halves have the smallest sum of indicators. While some axes are
     * too long for the rules to be trusted, only those compete: the indicators say nothing yet about the others.
     *
     * <p>Where a kink along an axis happens to give a small indicator, halving across it would raise the sum, so that
     * cut never wins and the error stays. Its trial still finds a better value. Each half therefore gets an error of at
     * least twice the spread of the trials' values.
     */
    static Splitter byTrial(RulePair rules) {
        return (box, integrand) -> {
            double shortestAllowed = rules.resolves(box) ? 0 : Math.nextUp(rules.trustedHalfWidth());
            List<Cell> best = List.of();
            double least = Double.POSITIVE_INFINITY;
            var values = new DoubleSummaryStatistics();
            for (int k = 0; k < box.dimensions(); k++) {
                if (box.halfWidth(k) >= shortestAllowed && box.divisible(k)) {
                    List<Cell> halves = halves(box, k, integrand);
                    double error = halves.get(0).error() + halves.get(1).error();
                    values.accept(halves.get(0).value() + halves.get(1).value());
                    if (error < least) {
                        least = error;
                        best = halves;
                    }
                }
            }
            double doubt = 2 * (values.getMax() - values.getMin());
            return best.stream().map(half -> half.doubted(doubt)).toList();
        };
    }

    private static List<Cell> halves(Box box, int axis, CellIntegrand integrand) {
        return List.of(integrand.integrate(box.half(axis, -1)), integrand.integrate(box.half(axis, 1)));
    }
}
