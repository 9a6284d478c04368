package io.basketpricer.pricing;

import io.basketpricer.ReferenceCase;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.pricing.core.DeltaMethod;
import io.basketpricer.pricing.core.Greek;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Outcome;
import io.basketpricer.pricing.core.Task;
import java.util.EnumSet;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** {@code auto} from market and option to price on one thread, at a tolerance of 1e-8 (1e-6 for ex20). */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
public class AutoBenchmark {
    /** The cases that QuantLib is timed on. */
    @State(Scope.Thread)
    public static class PeerCase {
        @Param({"table1-call-100", "table3-call-90", "table4-call-80", "ex17", "ex18", "ex19", "ex20", "ex3", "ex5"})
        public String id;

        Task task;

        @Setup
        public void load() {
            task = task(id);
        }
    }

    /** Baskets of two to five assets, with all six Greeks. */
    @State(Scope.Thread)
    public static class GreeksCase {
        @Param({"table1-call-100", "table3-call-90", "table4-call-80", "ex18"})
        public String id;

        Task task;

        @Setup
        public void load() {
            task = task(id).withGreeks(EnumSet.allOf(Greek.class), new DeltaMethod.Auto());
        }
    }

    private static final Pricer PRICER = new Pricer(WeightTables.inMemory());

    private static Task task(String id) {
        var reference = ReferenceCase.named(id);
        return Task.price(
                reference.market(),
                reference.option(),
                new Method.Auto(Method.DEFAULT_SEED),
                id.equals("ex20") ? 1e-6 : 1e-8);
    }

    @Benchmark
    public Outcome price(PeerCase state) {
        return PRICER.price(state.task);
    }

    @Benchmark
    public Outcome priceAndGreeks(GreeksCase state) {
        return PRICER.price(state.task);
    }
}
