package io.basketpricer.pricing.script;

import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.option.script.Call;
import io.basketpricer.pricing.sampling.Moments;
import io.basketpricer.pricing.sampling.Pilot;
import io.basketpricer.pricing.sampling.Points;
import io.basketpricer.pricing.sampling.Sampler;
import org.jspecify.annotations.Nullable;

/** The sum of a script's discounted payments, on random paths. After its moments come the sums of its {@link Payments}. */
final class PathSampler {
    /** Enough for an order of magnitude. */
    private static final int PILOT_PATHS = 32;

    private PathSampler() {}

    static Sampler of(ScriptPaths paths, Points points) {
        Pilot pilot = Pilot.of(pilot(paths, PILOT_PATHS), 1);
        var bounds = new FarPaths(paths, pilot.unit());
        return new Sampler(points, () -> integrand(paths, Switches.NONE, pilot), pilot, 1, false, bounds);
    }

    /** The same, smoothed in {@link Strata}. */
    static Sampler smoothed(Sampler plain, ScriptPaths paths, Switches switches) {
        Pilot pilot = plain.pilot();
        return new Sampler(plain.points(), () -> integrand(paths, switches, pilot), pilot, 1, false, plain.bounds());
    }

    /** What some paths pay, which do not depend on the request's seed. */
    static double[] pilot(ScriptPaths paths, int count) {
        int block = Math.min(count, paths.block(1));
        var runner = new PathRunner(paths, block);
        return Pilot.draw(count, paths.dimensions(), block, points -> {
            runner.load(points, block);
            runner.value(paths.base, new double[block], PathRunner.Listener.NONE);
            return runner.paid;
        });
    }

    private static Integrand integrand(ScriptPaths paths, Switches switches, Pilot pilot) {
        var powers = new Moments.Sums(pilot.unit());
        Payments payments = paths.payments;
        return new PathIntegrand(paths, switches, 1, Moments.OUTPUTS + payments.sums()) {
            @Override
            public void accumulate(double[][] normals, double[] weights, int count, double[] sums) {
                strata.load(normals, count);
                strata.value(paths.base, weights, new PathRunner.Listener() {
                    @Override
                    public double @Nullable [] weights() {
                        return strata.weights;
                    }

                    @Override
                    public void afterCall(Call call, int payment, double[] amounts, double discount, double stopped) {
                        sums[Moments.OUTPUTS + payments.presentValue(payment)] +=
                                discount * Kernels.BEST.dot(amounts, strata.weights, count);
                        sums[Moments.OUTPUTS + payments.stopProbability(payment)] += stopped;
                    }
                });
                powers.add(strata.paid, pilot.centre(), weights, count, sums, 0);
            }
        };
    }
}
