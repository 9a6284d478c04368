package io.basketpricer.numerics.kernel;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LT;

import io.basketpricer.numerics.Normal;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/**
 * exp, log and the normal distribution on vectors, from arithmetic alone: the Vector API's own EXP and LOG may
 * round differently once compiled. Each loop reads and writes arrays, since a vector passed to a method that the
 * compiler does not inline is allocated on the heap. What is left after the last whole vector is done one number at a time.
 */
abstract class VectorFunctions extends PlainKernels {
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();

    /** Adding this rounds to a whole number, and leaves that number in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final double LN2 = StrictMath.log(2);

    /** ln 2 - LN2. */
    private static final double LN2_REST = 2.3190468138462996e-17;

    private static final double LEAST_EXP = StrictMath.exp(-708);
    private static final double MOST_EXP = StrictMath.exp(709);

    private static final long SQRT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));

    /** Φ(-a) = exp(-a²/2)·P(t)/(a + c), with t = (a - c)/(a + c); this c needs the lowest degree for 1e-15. */
    private static final double TAIL_CENTRE = 5;

    private static final double[] TAIL = Polynomials.interpolating(
            t -> {
                double a = TAIL_CENTRE * (1 + t) / (1 - t);
                return 0.5 * Erfcx.value(a / Math.sqrt(2)) * (a + TAIL_CENTRE);
            },
            23);

    /** Φ⁻¹(p) = (2p - 1)·P(w) for w = -ln(4p(1 - p)) up to this, as in Giles (2010): all but one p in 1,000. */
    private static final double CENTRAL = 6.25;

    private static final double[] QUANTILE = Polynomials.interpolating(
            t -> {
                double w = CENTRAL * (1 + t) / 2;
                double q = Math.sqrt(-StrictMath.expm1(-w));
                return Math.sqrt(2) * InverseErfc.value(StrictMath.exp(-w) / (1 + q)) / q;
            },
            23);

    private static final ThreadLocal<double[][]> SCRATCH = ThreadLocal.withInitial(() -> new double[3][0]);

    /** e^x = 2^k·e^r with |r| ≤ ln 2 / 2, and e^r by Taylor's series. */
    @Override
    public void exp(double[] in, double[] out, int count) {
        int whole = SPECIES.loopBound(count);
        DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
        for (int n = 0; n < whole; n += LANES) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, in, n);
            DoubleVector rounded = x.fma(1 / LN2, ROUNDER);
            DoubleVector k = rounded.sub(ROUNDER);
            DoubleVector r = k.fma(one.broadcast(-LN2_REST), k.fma(one.broadcast(-LN2), x));
            // The even and the odd terms are summed side by side, which shortens the wait for each step.
            DoubleVector s = r.mul(r);
            DoubleVector even = s.fma(1.0 / 479001600, 1.0 / 3628800).fma(s, one.broadcast(1.0 / 40320));
            DoubleVector odd = s.fma(1.0 / 39916800, 1.0 / 362880).fma(s, one.broadcast(1.0 / 5040));
            even = even.fma(s, one.broadcast(1.0 / 720))
                    .fma(s, one.broadcast(1.0 / 24))
                    .fma(s, one.broadcast(0.5));
            odd = odd.fma(s, one.broadcast(1.0 / 120)).fma(s, one.broadcast(1.0 / 6));
            DoubleVector p = odd.fma(r, even).fma(s, r).add(one);
            LongVector exponent = rounded.reinterpretAsLongs().lanewise(LSHL, 52);
            // Saturating last, not first, takes the comparisons off the chain of steps that wait for each other.
            p.reinterpretAsLongs()
                    .add(exponent)
                    .reinterpretAsDoubles()
                    .blend(LEAST_EXP, x.compare(LT, -708.0))
                    .blend(MOST_EXP, x.compare(GT, 709.0))
                    .intoArray(out, n);
        }
        for (int n = whole; n < count; n++) {
            out[n] = Math.exp(in[n]);
        }
    }

    /** ln x = k·ln 2 + 2·atanh((m - 1)/(m + 1)), where x = 2^k·m and √½ ≤ m < √2. */
    @Override
    public void log(double[] in, double[] out, int count) {
        int whole = SPECIES.loopBound(count);
        for (int n = 0; n < whole; n += LANES) {
            LongVector bits = DoubleVector.fromArray(SPECIES, in, n).reinterpretAsLongs();
            LongVector exponent = bits.sub(SQRT_HALF_BITS).lanewise(ASHR, 52);
            DoubleVector m = bits.sub(exponent.lanewise(LSHL, 52)).reinterpretAsDoubles();
            DoubleVector k = exponent.add(Double.doubleToRawLongBits(ROUNDER))
                    .reinterpretAsDoubles()
                    .sub(ROUNDER);
            DoubleVector f = m.sub(1).div(m.add(1));
            DoubleVector s = f.mul(f);
            DoubleVector p = s.fma(2.0 / 19, 2.0 / 17);
            p = p.fma(s, s.broadcast(2.0 / 15)).fma(s, s.broadcast(2.0 / 13));
            p = p.fma(s, s.broadcast(2.0 / 11)).fma(s, s.broadcast(2.0 / 9));
            p = p.fma(s, s.broadcast(2.0 / 7)).fma(s, s.broadcast(2.0 / 5));
            p = p.fma(s, s.broadcast(2.0 / 3)).fma(s, s.broadcast(2.0));
            k.fma(s.broadcast(LN2), p.mul(f)).intoArray(out, n);
        }
        for (int n = whole; n < count; n++) {
            out[n] = Math.log(in[n]);
        }
    }

    @Override
    public void normalCdf(double[] in, double[] out, int count) {
        int whole = SPECIES.loopBound(count);
        double[][] scratch = scratch(whole);
        double[] bell = scratch[0];
        double[] tails = scratch[1];
        for (int n = 0; n < whole; n += LANES) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, in, n);
            x.mul(x).mul(-0.5).intoArray(bell, n);
            DoubleVector inverse = x.broadcast(1.0).div(x.abs().add(TAIL_CENTRE));
            inverse.intoArray(scratch[2], n);
            inverse.fma(-2 * TAIL_CENTRE, 1).intoArray(tails, n);
        }
        exp(bell, bell, whole);
        polynomial(TAIL, tails, tails, whole);
        for (int n = 0; n < whole; n += LANES) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, in, n);
            // Beyond 37 the product would be subnormal, which is slow.
            DoubleVector height =
                    DoubleVector.fromArray(SPECIES, bell, n).blend(0, x.abs().compare(GT, 37.0));
            DoubleVector tail = DoubleVector.fromArray(SPECIES, tails, n)
                    .mul(DoubleVector.fromArray(SPECIES, scratch[2], n))
                    .mul(height);
            tail.blend(x.broadcast(1.0).sub(tail), x.compare(GT, 0.0)).intoArray(out, n);
        }
        for (int n = whole; n < count; n++) {
            out[n] = Normal.cdf(in[n]);
        }
    }

    @Override
    public void normalQuantile(double[] in, double[] out, int count) {
        int whole = SPECIES.loopBound(count);
        double[][] scratch = scratch(whole);
        double[] logs = scratch[0];
        double[] ratios = scratch[1];
        for (int n = 0; n < whole; n += LANES) {
            DoubleVector p = DoubleVector.fromArray(SPECIES, in, n);
            p.mul(p.fma(-4, 4)).intoArray(logs, n);
        }
        log(logs, logs, whole);
        for (int n = 0; n < whole; n += LANES) {
            DoubleVector.fromArray(SPECIES, logs, n).fma(-2 / CENTRAL, -1).intoArray(ratios, n);
        }
        polynomial(QUANTILE, ratios, ratios, whole);
        for (int n = 0; n < whole; n += LANES) {
            DoubleVector p = DoubleVector.fromArray(SPECIES, in, n);
            var far = DoubleVector.fromArray(SPECIES, logs, n).compare(LT, -CENTRAL);
            DoubleVector.fromArray(SPECIES, ratios, n)
                    .mul(p.fma(2, -1))
                    .blend(p, far)
                    .intoArray(out, n);
            if (far.anyTrue()) {
                finishTails(logs, out, n);
            }
        }
        for (int n = whole; n < count; n++) {
            out[n] = Normal.quantile(in[n]);
        }
    }

    /** By Horner's rule on four vectors at a time, since one alone waits for each of its own steps. */
    @Override
    public void polynomial(double[] coefficients, double[] x, double[] out, int count) {
        for (int n = 0; n < count; n += 4 * LANES) {
            DoubleVector t0 = DoubleVector.fromArray(SPECIES, x, n);
            DoubleVector t1 = DoubleVector.fromArray(SPECIES, x, n + LANES);
            DoubleVector t2 = DoubleVector.fromArray(SPECIES, x, n + 2 * LANES);
            DoubleVector t3 = DoubleVector.fromArray(SPECIES, x, n + 3 * LANES);
            DoubleVector p0 = DoubleVector.broadcast(SPECIES, coefficients[coefficients.length - 1]);
            DoubleVector p1 = p0;
            DoubleVector p2 = p0;
            DoubleVector p3 = p0;
            for (int k = coefficients.length - 2; k >= 0; k--) {
                DoubleVector coefficient = DoubleVector.broadcast(SPECIES, coefficients[k]);
                p0 = p0.fma(t0, coefficient);
                p1 = p1.fma(t1, coefficient);
                p2 = p2.fma(t2, coefficient);
                p3 = p3.fma(t3, coefficient);
            }
            p0.intoArray(out, n);
            p1.intoArray(out, n + LANES);
            p2.intoArray(out, n + 2 * LANES);
            p3.intoArray(out, n + 3 * LANES);
        }
    }

    /** The lanes of one vector that lie in the tails still hold their probabilities: the library inverts those. */
    private static void finishTails(double[] logs, double[] out, int from) {
        for (int n = from; n < from + LANES; n++) {
            if (logs[n] < -CENTRAL) {
                out[n] = Normal.quantile(out[n]);
            }
        }
    }

    private static double[][] scratch(int count) {
        double[][] scratch = SCRATCH.get();
        if (scratch[0].length < count + 4 * LANES) {
            scratch = new double[3][count + 4 * LANES];
            SCRATCH.set(scratch);
        }
        return scratch;
    }
}
