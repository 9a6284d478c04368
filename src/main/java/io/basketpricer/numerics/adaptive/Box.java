package io.basketpricer.numerics.adaptive;

import io.basketpricer.numerics.Vectors;

/** A box that comes of halving the cube [-A, A]^d again and again. Immutable. */
public final class Box {
    /** After so many halvings along one axis, rounding can no longer tell the nodes apart. */
    private static final int MAX_HALVINGS = 46;

    private final double[] centre;
    private final double cubeHalfWidth;
    /** How often each axis was halved, a byte for each. */
    private final long shape;

    private Box(double[] centre, double cubeHalfWidth, long shape) {
        this.centre = centre;
        this.cubeHalfWidth = cubeHalfWidth;
        this.shape = shape;
    }

    public static Box cube(int dimensions, double halfWidth) {
        return new Box(new double[dimensions], halfWidth, 0);
    }

    public int dimensions() {
        return centre.length;
    }

    public double centre(int axis) {
        return centre[axis];
    }

    public double halfWidth(int axis) {
        return cubeHalfWidth / (1L << halvings(axis));
    }

    public double longestHalfWidth() {
        double longest = 0;
        for (int k = 0; k < centre.length; k++) {
            longest = Math.max(longest, halfWidth(k));
        }
        return longest;
    }

    /** A linear form at the centre. */
    public double atCentre(double[] form) {
        return Vectors.dot(centre, form);
    }

    /** Fills in a linear form's slopes in the box's own coordinates, and returns how far it moves from the centre. */
    public double slopes(double[] form, double[] slopes) {
        double reach = 0;
        for (int k = 0; k < centre.length; k++) {
            slopes[k] = form[k] * halfWidth(k);
            reach += Math.abs(slopes[k]);
        }
        return reach;
    }

    /** The same number for all boxes of one cube that have the same half-widths. */
    long shape() {
        return shape;
    }

    /** The same number for all boxes of one cube in which a linear form has the same slopes. */
    long shapeAlong(double[] form) {
        long involved = 0;
        for (int k = 0; k < centre.length; k++) {
            involved |= form[k] == 0 ? 0 : 0xffL << (Byte.SIZE * k);
        }
        return shape & involved;
    }

    boolean divisible(int axis) {
        return halvings(axis) < MAX_HALVINGS;
    }

    /** The lower half along an axis for a side of -1, the upper for +1. */
    Box half(int axis, int side) {
        double[] moved = centre.clone();
        moved[axis] += side * halfWidth(axis) / 2;
        return new Box(moved, cubeHalfWidth, shape + (1L << (Byte.SIZE * axis)));
    }

    private int halvings(int axis) {
        return (int) (shape >> (Byte.SIZE * axis)) & 0xff;
    }
}
