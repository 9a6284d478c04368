package io.basketpricer.option.formula;

/**
 * Each step's value as {@code centre + gradient·u ± slack}, for u in [-1, 1]^d. Intervals forget that prices move
 * together; these forms remember it to first order, so the bounds on {@code S1 - S2} shrink with the square of a region's
 * size. They read the steps' intervals to bound what is not linear.
 */
final class AffineForms {
    /** Of the sizes of a sum's terms. It covers the rounding of the step, of its form, and of exp and log. */
    private static final double ROUNDING = 0x1p-48;

    /** Of a price: its logarithm may be in the hundreds, and is rounded before the exponential is taken. */
    private static final double PRICE_ROUNDING = 1e-12;

    private final int dimensions;
    private final double[] low;
    private final double[] high;
    private final double[] centre;
    private final double[] slack;
    private final double[] gradients;

    /** Σ |gradient| + slack: the furthest that the form goes from its centre. */
    private final double[] radius;

    /** The intervals are the caller's, and are read as it fills them in. */
    AffineForms(int dimensions, double[] low, double[] high) {
        this.dimensions = dimensions;
        this.low = low;
        this.high = high;
        centre = new double[low.length];
        slack = new double[low.length];
        radius = new double[low.length];
        gradients = new double[low.length * dimensions];
    }

    int dimensions() {
        return dimensions;
    }

    /** Like the other bounds here, it is NaN where nothing is known. */
    double lowest(int s) {
        return centre[s] - radius[s];
    }

    double highest(int s) {
        return centre[s] + radius[s];
    }

    /** The price {@code middle·exp(slopes·u)} lies above its tangent at u = 0, and furthest above it at its highest. */
    void price(int s, double middle, double[] slopes) {
        double reach = 0;
        for (int k = 0; k < dimensions; k++) {
            gradients[s * dimensions + k] = middle * slopes[k];
            reach += Math.abs(middle * slopes[k]);
        }
        double half = Math.abs(high[s] - middle - reach) / 2;
        centre[s] = middle + half;
        slack[s] = half + PRICE_ROUNDING * high[s];
        radius[s] = reach + slack[s];
    }

    /** The form that knows only the step's interval. */
    void flat(int s) {
        for (int k = 0; k < dimensions; k++) {
            gradients[s * dimensions + k] = 0;
        }
        centre[s] = middle(s);
        slack[s] = halfWidth(s) + ROUNDING * (Math.abs(centre[s]) + halfWidth(s)) + Double.MIN_NORMAL;
        radius[s] = slack[s];
    }

    void copy(int s, int source) {
        linear(s, 1, source, 0, source, 0, 0);
    }

    /** Puts the form of a - b in the place of step s. */
    void difference(int s, int a, int b) {
        linear(s, 1, a, -1, b, 0, 0);
    }

    /** The form of a step whose interval is known, and which is not a mere copy of an operand. */
    void follow(int s, Op op, int a, int b) {
        double x = middle(a);
        double y = middle(b);
        switch (op) {
            case ADD -> linear(s, 1, a, 1, b, 0, 0);
            case SUBTRACT -> difference(s, a, b);
            // a·b = y·a + x·b - x·y + (a - x)·(b - y)
            case MULTIPLY -> linear(s, y, a, x, b, -x * y, halfWidth(a) * halfWidth(b));
            // a/b = q + (a - q·b)/y + (a/b - q)·(y - b)/y, for q = x/y
            case DIVIDE ->
                linear(
                        s,
                        1 / y,
                        a,
                        -x / y / y,
                        b,
                        x / y,
                        Math.max(high[s] - x / y, x / y - low[s]) * halfWidth(b) / Math.abs(y));
            case EXP -> tangent(s, a, Math.exp(x), Math.exp(x));
            case LOG -> tangent(s, a, Math.log(x), 1 / x);
            case SQRT -> tangent(s, a, Math.sqrt(x), 0.5 / Math.sqrt(x));
            case ABS -> chord(s, a);
            default -> flat(s);
        }
        if (!(slack[s] <= halfWidth(s)) || !Double.isFinite(centre[s] + radius[s])) {
            flat(s);
        }
    }

    /**
     * The minimum or maximum of steps whose difference g lies between {@code least} below 0 and {@code most} above it. There
     * max(g, 0) lies under its chord, by at most the chord's height at 0.
     */
    void corner(int s, Op op, int a, int b, double least, double most) {
        double share = most / (most - least);
        double half = -share * least / 2;
        if (op == Op.MAX) {
            linear(s, share, a, 1 - share, b, half, half + ROUNDING * (most - least));
        } else {
            linear(s, 1 - share, a, share, b, -half, half + ROUNDING * (most - least));
        }
    }

    /** A rising function that bends one way is off its tangent most at an end, where its own interval has its values. */
    private void tangent(int s, int a, double value, double slope) {
        double atLow = low[s] - value + slope * halfWidth(a);
        double atHigh = high[s] - value - slope * halfWidth(a);
        double least = Math.min(0, Math.min(atLow, atHigh));
        double most = Math.max(0, Math.max(atLow, atHigh));
        double offset = value - slope * middle(a) + (least + most) / 2;
        boolean defined = low[a] >= 0 || low[s] > 0;
        linear(s, slope, a, 0, a, offset, defined ? (most - least) / 2 + ROUNDING * Math.abs(value) : Double.NaN);
    }

    private void chord(int s, int a) {
        double slope = Math.max(-1, Math.min(1, middle(a) / halfWidth(a)));
        double half = Math.max(0, high[a] * (1 - slope) / 2);
        linear(s, slope, a, 0, a, half, half);
    }

    /** s = p·a + q·b + offset ± extra. */
    private void linear(int s, double p, int a, double q, int b, double offset, double extra) {
        double reach = 0;
        for (int k = 0; k < dimensions; k++) {
            double component = p * gradients[a * dimensions + k] + q * gradients[b * dimensions + k];
            gradients[s * dimensions + k] = component;
            reach += Math.abs(component);
        }
        double sizes = Math.abs(p) * (Math.abs(centre[a]) + radius[a])
                + Math.abs(q) * (Math.abs(centre[b]) + radius[b])
                + Math.abs(offset)
                + extra;
        centre[s] = p * centre[a] + q * centre[b] + offset;
        slack[s] = Math.abs(p) * slack[a] + Math.abs(q) * slack[b] + extra + ROUNDING * sizes + Double.MIN_NORMAL;
        radius[s] = reach + slack[s];
    }

    private double middle(int s) {
        return low[s] / 2 + high[s] / 2;
    }

    private double halfWidth(int s) {
        return high[s] / 2 - low[s] / 2;
    }
}
