package io.basketpricer.numerics.normal;

/** Arithmetic on the rows of a matrix of loadings. No argument is changed. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += x[k] * y[k];
        }
        return sum;
    }

    public static double length(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    public static double[] times(double factor, double[] x) {
        double[] product = new double[x.length];
        for (int k = 0; k < x.length; k++) {
            product[k] = factor * x[k];
        }
        return product;
    }

    /** x + factor·y. */
    public static double[] plus(double[] x, double factor, double[] y) {
        double[] sum = new double[x.length];
        for (int k = 0; k < x.length; k++) {
            sum[k] = x[k] + factor * y[k];
        }
        return sum;
    }
}
