package io.basketpricer.numerics.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Both implementations, on every pair of awkward numbers. There are 121, which leaves a tail after the last vector. */
class ArithmeticKernelsTest {
    private static final double[] AWKWARD = {
        0,
        -0.0,
        1,
        Math.nextUp(1.0),
        -3,
        Double.MIN_VALUE,
        Double.MAX_VALUE,
        -Double.MAX_VALUE,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Double.NaN
    };
    private static final int COUNT = AWKWARD.length * AWKWARD.length;

    private final double[] a = row(n -> AWKWARD[n / AWKWARD.length]);
    private final double[] b = row(n -> AWKWARD[n % AWKWARD.length]);
    private final double[] out = new double[COUNT];

    static Stream<ArithmeticKernels> kernels() {
        return Stream.of(new PlainArithmeticKernels(), ArithmeticKernels.BEST);
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void agreeWithTheScalarOperations(ArithmeticKernels kernels) {
        kernels.add(a, b, out, COUNT);
        expect(n -> a[n] + b[n]);
        kernels.subtract(a, b, out, COUNT);
        expect(n -> a[n] - b[n]);
        kernels.divide(a, b, out, COUNT);
        expect(n -> a[n] / (b[n] == 0 ? 0 : b[n]));
        kernels.min(a, b, out, COUNT);
        expect(n -> Math.min(a[n], b[n]));
        kernels.max(a, b, out, COUNT);
        expect(n -> Math.max(a[n], b[n]));
        kernels.less(a, b, out, COUNT);
        expect(n -> Double.isNaN(a[n] - b[n]) ? Double.NaN : a[n] < b[n] ? 1 : 0);
        double[] test = row(n -> n % 3 == 2 ? Double.NaN : n % 3);
        kernels.choose(test, a, b, out, COUNT);
        expect(n -> n % 3 == 2 ? Double.NaN : n % 3 == 1 ? a[n] : b[n]);
    }

    private static double[] row(IntToDoubleFunction entry) {
        return IntStream.range(0, COUNT).mapToDouble(entry).toArray();
    }

    private void expect(IntToDoubleFunction expected) {
        for (int n = 0; n < COUNT; n++) {
            assertEquals(expected.applyAsDouble(n) + 0.0, out[n] + 0.0, a[n] + " and " + b[n]);
        }
    }
}
