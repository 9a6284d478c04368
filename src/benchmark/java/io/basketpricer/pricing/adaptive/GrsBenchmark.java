package io.basketpricer.pricing.adaptive;

import io.basketpricer.ReferenceCase;
import io.basketpricer.pricing.core.DeltaMethod;
import io.basketpricer.pricing.core.Greek;
import io.basketpricer.pricing.core.Outcome;
import io.basketpricer.pricing.core.Task;
import java.util.Set;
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

/** GRS at the paper's settings on one thread, with its weight tables ready. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class GrsBenchmark {
    /** Baskets of two to five assets. */
    @State(Scope.Thread)
    public static class PaperCase {
        @Param({"table1-call-100", "table3-call-90", "table4-call-80", "ex18"})
        public String id;

        Task task;

        @Setup
        public void load() {
            task = Grs.task(ReferenceCase.named(id));
        }
    }

    /** The paper's examples of Delta, on three and four assets. */
    @State(Scope.Thread)
    public static class DeltaCase {
        @Param({"ex13", "ex14", "ex15", "ex16"})
        public String id;

        Task price;
        Task deltas;

        @Setup
        public void load() {
            price = Grs.task(ReferenceCase.named(id));
            deltas = price.withGreeks(Set.of(Greek.DELTA), new DeltaMethod.Chebyshev(5, 0.1));
        }
    }

    @Benchmark
    public Outcome paperRun(PaperCase state) {
        return Grs.PRICER.price(state.task);
    }

    @Benchmark
    public Outcome priceAlone(DeltaCase state) {
        return Grs.PRICER.price(state.price);
    }

    @Benchmark
    public Outcome priceAndAllDeltas(DeltaCase state) {
        return Grs.PRICER.price(state.deltas);
    }
}
