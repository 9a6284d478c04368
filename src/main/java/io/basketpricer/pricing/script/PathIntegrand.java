package io.basketpricer.pricing.script;

import io.basketpricer.numerics.Integrand;

/** An integrand over a script's paths, which are loaded into the strata before the outputs are taken. */
record PathIntegrand(Strata strata, int outputs, boolean costly, Outputs body) implements Integrand {
    /** Adds the outputs of the paths in the strata to the sums. */
    interface Outputs {
        void add(double[] weights, int count, double[] sums);
    }

    @Override
    public int dimensions() {
        return strata.paths.dimensions;
    }

    @Override
    public int block() {
        return strata.paid.length;
    }

    @Override
    public void accumulate(double[][] points, double[] weights, int count, double[] sums) {
        strata.load(points, weights, count);
        body.add(weights, count, sums);
    }
}
