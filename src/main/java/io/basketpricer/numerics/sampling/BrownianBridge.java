package io.basketpricer.numerics.sampling;

import io.basketpricer.Internal;
import java.util.ArrayList;
import java.util.List;

/**
 * An orthogonal map of standard normal variables that gives the first of them most of a random walk's variance: the
 * first sets the walk's end, the second its middle, and so on. Each variable splits the sum over a run of steps into the
 * sums over its two halves, which is a plane rotation once both are in units of their standard deviations.
 */
@Internal
public final class BrownianBridge {
    /** A run of steps that is cut in two: the first step of each half, the end of the run, and the rotation. */
    private record Split(int left, int right, int end, double cosine, double sine) {}

    /** Widest first. */
    private final List<Split> splits = new ArrayList<>();

    /** For steps with these variances, which may be 0. */
    public BrownianBridge(double[] variances) {
        double[] clock = new double[variances.length + 1];
        for (int k = 0; k < variances.length; k++) {
            clock[k + 1] = clock[k] + variances[k];
        }
        split(clock, 0, variances.length);
        for (int s = 0; s < splits.size(); s++) {
            Split whole = splits.get(s);
            split(clock, whole.left, whole.right);
            split(clock, whole.right, whole.end);
        }
    }

    private void split(double[] clock, int start, int end) {
        if (end - start > 1) {
            int middle = (start + end) / 2;
            double angle = Math.atan2(Math.sqrt(clock[end] - clock[middle]), Math.sqrt(clock[middle] - clock[start]));
            splits.add(new Split(start, middle, end, StrictMath.cos(angle), StrictMath.sin(angle)));
        }
    }

    /**
     * The standardised increments of several independent walks.
     *
     * @param points row {@code m·walks + w} is walk w's m-th most important variable
     * @param out row {@code k·walks + w} is its increment in step k
     */
    public void increments(double[][] points, int walks, double[][] out, int count) {
        for (int w = 0; w < walks; w++) {
            System.arraycopy(points[w], 0, out[w], 0, count);
        }
        for (int s = 0; s < splits.size(); s++) {
            Split split = splits.get(s);
            for (int w = 0; w < walks; w++) {
                double[] left = out[split.left * walks + w];
                double[] fresh = points[(s + 1) * walks + w];
                mix(split.sine, left, -split.cosine, fresh, out[split.right * walks + w], count);
                mix(split.cosine, left, split.sine, fresh, left, count);
            }
        }
    }

    private static void mix(double a, double[] x, double b, double[] y, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = a * x[n] + b * y[n];
        }
    }
}
