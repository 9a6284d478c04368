package io.basketpricer.numerics.kernel;

import java.util.function.Supplier;

/** Chooses between kernels on the Vector API and plain loops, once for the life of the JVM. */
public final class Simd {
    private static final boolean AVAILABLE =
            ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

    private Simd() {}

    /** Whether the JVM was started with {@code --add-modules=jdk.incubator.vector}. */
    public static boolean available() {
        return AVAILABLE;
    }

    /**
     * The implementation for this JVM. Pass {@code () -> new Vector…()} with the interface as its type, and no
     * constructor reference, which would load the class even where the module is missing.
     */
    public static <T> T choose(Supplier<T> vector, Supplier<T> plain) {
        return AVAILABLE ? vector.get() : plain.get();
    }
}
