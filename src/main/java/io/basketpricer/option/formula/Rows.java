package io.basketpricer.option.formula;

import io.basketpricer.numerics.kernel.Kernels;

/** {@link Op#apply} on rows of numbers. Each loop has a method to itself, which lets the compiler vectorise it. */
final class Rows {
    /** The exp kernel is accurate within this distance of 0. */
    private static final double EXP_DOMAIN = 708;

    private Rows() {}

    /** The output must not be one of the operands. */
    static void apply(Op op, double[] a, double[] b, double[] c, double[] out, int count) {
        switch (op) {
            case ABS -> abs(a, out, count);
            case SQRT -> sqrt(a, out, count);
            case EXP -> exp(a, out, count);
            case LOG -> log(a, out, count);
            case ADD -> add(a, b, out, count);
            case SUBTRACT -> subtract(a, b, out, count);
            case MULTIPLY -> Kernels.BEST.multiply(a, b, out, count);
            case DIVIDE -> divide(a, b, out, count);
            case POWER -> power(a, b, out, count);
            case MIN -> min(a, b, out, count);
            case MAX -> max(a, b, out, count);
            case LESS -> less(a, b, out, count);
            case IF -> choose(a, b, c, out, count);
            case CONSTANT, PRICE -> throw new IllegalStateException(op + " is an input");
        }
    }

    private static void abs(double[] a, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = Math.abs(a[n]);
        }
    }

    private static void sqrt(double[] a, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = Math.sqrt(a[n]);
        }
    }

    private static void exp(double[] a, double[] out, int count) {
        Kernels.BEST.exp(a, out, count);
        for (int n = 0; n < count; n++) {
            if (!(Math.abs(a[n]) < EXP_DOMAIN)) {
                out[n] = Math.exp(a[n]);
            }
        }
    }

    private static void log(double[] a, double[] out, int count) {
        Kernels.BEST.log(a, out, count);
        for (int n = 0; n < count; n++) {
            if (!(a[n] >= Double.MIN_NORMAL && a[n] <= Double.MAX_VALUE)) {
                out[n] = Math.log(a[n]);
            }
        }
    }

    private static void add(double[] a, double[] b, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = a[n] + b[n];
        }
    }

    private static void subtract(double[] a, double[] b, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = a[n] - b[n];
        }
    }

    private static void divide(double[] a, double[] b, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = a[n] / (b[n] + 0.0);
        }
    }

    private static void power(double[] a, double[] b, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = Op.POWER.apply(a[n], b[n], 0);
        }
    }

    private static void min(double[] a, double[] b, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = Math.min(a[n], b[n]);
        }
    }

    private static void max(double[] a, double[] b, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = Math.max(a[n], b[n]);
        }
    }

    /** Without a branch: the two factors lift the smallest positive difference, 2⁻¹⁰⁷⁴, to 1. NaN passes through. */
    private static void less(double[] a, double[] b, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = Math.min(Math.max(b[n] - a[n], 0) * 0x1p537 * 0x1p537, 1);
        }
    }

    /** Without a branch: the third bit is set in 1.0 and clear in 0.0. The last term passes on a test that is NaN. */
    private static void choose(double[] test, double[] then, double[] otherwise, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            long mask = Double.doubleToRawLongBits(test[n]) << 2 >> 63;
            long bits =
                    (Double.doubleToRawLongBits(then[n]) & mask) | (Double.doubleToRawLongBits(otherwise[n]) & ~mask);
            out[n] = Double.longBitsToDouble(bits) + 0 * test[n];
        }
    }
}
