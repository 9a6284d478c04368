package io.basketpricer.numerics;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What an integrator made of an {@link Integrand}.
 *
 * @param outputs one estimate per output
 * @param standardError of output 0, when the integrator samples
 */
public record Integral(List<Estimate> outputs, long evaluations, OptionalDouble standardError) {
    /** Output 0. */
    public Estimate first() {
        return outputs.get(0);
    }
}
