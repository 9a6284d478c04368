package io.basketpricer.option.formula;

import io.basketpricer.numerics.kernel.ArithmeticKernels;
import io.basketpricer.numerics.kernel.Kernels;

/** {@link Op#apply} on rows of numbers. */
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
            case ADD -> ArithmeticKernels.BEST.add(a, b, out, count);
            case SUBTRACT -> ArithmeticKernels.BEST.subtract(a, b, out, count);
            case MULTIPLY -> Kernels.BEST.multiply(a, b, out, count);
            case DIVIDE -> ArithmeticKernels.BEST.divide(a, b, out, count);
            case POWER -> power(a, b, out, count);
            case MIN -> ArithmeticKernels.BEST.min(a, b, out, count);
            case MAX -> ArithmeticKernels.BEST.max(a, b, out, count);
            case LESS -> ArithmeticKernels.BEST.less(a, b, out, count);
            case IF -> ArithmeticKernels.BEST.choose(a, b, c, out, count);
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

    private static void power(double[] a, double[] b, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = Op.POWER.apply(a[n], b[n], 0);
        }
    }
}
