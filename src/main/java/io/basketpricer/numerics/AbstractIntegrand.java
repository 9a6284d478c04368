package io.basketpricer.numerics;

import io.basketpricer.Internal;

/** An integrand that is given its numbers of variables and outputs when it is made. */
@Internal
public abstract class AbstractIntegrand implements Integrand {
    private final int dimensions;
    private final int outputs;

    protected AbstractIntegrand(int dimensions, int outputs) {
        this.dimensions = dimensions;
        this.outputs = outputs;
    }

    @Override
    public final int dimensions() {
        return dimensions;
    }

    @Override
    public final int outputs() {
        return outputs;
    }
}
