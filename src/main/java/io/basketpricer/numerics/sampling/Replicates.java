package io.basketpricer.numerics.sampling;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.commons.numbers.core.Norm;

/**
 * Independent averages of one integrand, whose spread gives the error. Each has its own stream of points and its own
 * sums, so the result does not depend on which thread extends which.
 */
final class Replicates {
    static final int COUNT = 32;

    /**
     * Student's t for 99.9% and 31 degrees of freedom is 3.63. A third more pays for stopping at the first small spread,
     * and for replicates as skewed as an exponential variable, as they are when the outermost point makes the error.
     */
    private static final double STANDARD_ERRORS = 3.63 * 4 / 3;

    /** The relative error of long sums of rounded values, which the replicates may share. */
    private static final double ROUNDING = 4e-15;

    /** What a replicate that starts after the deadline still draws: two blocks' work for all of them together. */
    private static final int LATE_POINTS = 16;

    private static final double[] ONES = Vectors.of(Integrand.BLOCK, n -> 1);

    private final Supplier<Integrand> integrands;
    private final Queue<Workspace> idle = new ConcurrentLinkedQueue<>();
    private final PointStream[] streams = new PointStream[COUNT];
    private final long[] counts = new long[COUNT];
    private final double[][] sums;
    private final boolean costly;

    private record Workspace(Integrand integrand, double[][] points) {
        Workspace(Integrand integrand) {
            this(integrand, new double[integrand.dimensions()][integrand.block()]);
        }
    }

    /** The source makes one stream from the number of dimensions and a generator of its own. */
    Replicates(Supplier<Integrand> integrands, long seed, BiFunction<Integer, SplittableRandom, PointStream> source) {
        this.integrands = integrands;
        Integrand first = integrands.get();
        idle.add(new Workspace(first));
        costly = first.costly();
        sums = new double[COUNT][first.outputs()];
        var random = new SplittableRandom(seed);
        Arrays.setAll(streams, r -> source.apply(first.dimensions(), random.split()));
    }

    long evaluations() {
        return Arrays.stream(counts).sum();
    }

    /**
     * Draws points until there are this many in all, shared evenly, and says whether it got there in time. However late
     * it is, each replicate gets a few, unless the integrand is costly.
     */
    boolean extendTo(long total, Budget budget) {
        budget.map(COUNT, r -> extend(r, (total + COUNT - 1 - r) / COUNT, budget));
        return evaluations() == total;
    }

    private long extend(int replicate, long target, Budget budget) {
        Workspace spare = idle.poll();
        Workspace workspace = spare != null ? spare : new Workspace(integrands.get());
        long done = counts[replicate];
        while (done < target) {
            boolean late = budget.expired();
            if (late && (done > 0 || costly)) {
                if (done == 0) {
                    Arrays.fill(sums[replicate], Double.NaN);
                }
                break;
            }
            int count =
                    (int) Math.min(workspace.integrand.block(), late ? Math.min(LATE_POINTS, target) : target - done);
            streams[replicate].next(workspace.points, count);
            workspace.integrand.accumulate(workspace.points, ONES, count, sums[replicate]);
            done += count;
        }
        counts[replicate] = done;
        idle.add(workspace);
        return done;
    }

    /** The mean of each output over all points so far; NaN if the time left a replicate without any. */
    Integral integral() {
        long total = evaluations();
        double[] means = Vectors.of(sums[0].length, output -> Vectors.sum(Vectors.column(sums, output)) / total);
        List<Estimate> outputs = new ArrayList<>(means.length);
        for (int output = 0; output < means.length; output++) {
            double error = STANDARD_ERRORS * standardError(output, means[output], total);
            outputs.add(new Estimate(means[output], error + ROUNDING * Math.abs(means[output])));
        }
        return new Integral(outputs, total, OptionalDouble.of(standardError(0, means[0], total)));
    }

    /** Replicates count by their sizes. The library's norm keeps the squares in range. */
    private double standardError(int output, double mean, long total) {
        double[] deviations = Vectors.of(
                COUNT, r -> (sums[r][output] - counts[r] * mean) / Math.sqrt((double) Math.max(1, counts[r])));
        return Norm.EUCLIDEAN.of(deviations) / Math.sqrt((double) total * Math.max(1, Math.min(total, COUNT) - 1));
    }
}
