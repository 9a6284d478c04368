package io.basketpricer.pricing.formula;

import io.basketpricer.ReferenceCase;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Outcome;
import io.basketpricer.pricing.core.Task;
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

/** GRS with the paper's settings on one thread: a built-in basket, and the same basket as a formula, compiled each time. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
@State(Scope.Thread)
public class FormulaBenchmark {
    private static final Method GRS = Method.Adaptive.defaults(Method.Splitting.GRS, Method.DEFAULT_SEED);

    /** Two, three and four assets. */
    @Param({"table1-call-100", "table3-call-90", "table4-call-80"})
    public String id;

    private ReferenceCase reference;

    @Setup
    public void load() {
        reference = ReferenceCase.named(id);
    }

    @Benchmark
    public Outcome builtIn() {
        return Desk.PRICER.price(Task.price(reference.market(), reference.option(), GRS, null));
    }

    @Benchmark
    public Outcome formula() {
        return Desk.PRICER.price(Task.price(reference.market(), Transcription.of(reference.option()), GRS, null));
    }
}
