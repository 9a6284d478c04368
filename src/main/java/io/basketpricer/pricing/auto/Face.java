package io.basketpricer.pricing.auto;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.roots.ExponentialSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A face of a cell, on which some legs sit at their bounds, and the likeliest path along it as one axis is walked. The
 * integral over the later axes has a kink or a step where this path meets one more condition. What the later axes can
 * still move blurs it, and where that is little the quadrature must be told. An instance serves one thread.
 */
final class Face {
    /** The nodes of a first panel see a bend that is blurred over more than this, in standard deviations. */
    private static final double SHARP = 0.15;

    /** A blur narrower than this changes the integral by about its square, and is taken as none. */
    private static final double POINTED = 1e-7;

    /** In widths of the blur: beyond it a step is complete to 1e-12. */
    private static final double BLUR = 7;

    private final Legs legs;
    private final int axis;

    /** The last leg to be put at a bound. Only later ones are added, so that each face comes once. */
    private final int newest;

    /** Along the path, y_j = offsets_j + rows_j·x over the axes so far. The rest of a row is what can still move. */
    private final double[][] rows;

    private final double[] offsets;
    private final double[] freedoms;

    /** The path's coordinates on the later axes, as rows over the axes so far, with their offset last. */
    private final List<double[]> detours;

    /** The legs of the curved condition, with their signs and the logarithms of their medians. */
    private final int[] curved;

    private final double[] signs;
    private final double[] logMedians;
    private final ExponentialSum margin;
    private final double[] logs;
    private final double[] terms;

    private Face(Legs legs, int axis, int newest, double[][] rows, double[] offsets, List<double[]> detours) {
        this.legs = legs;
        this.axis = axis;
        this.newest = newest;
        this.rows = rows;
        this.offsets = offsets;
        this.detours = detours;
        freedoms = Vectors.of(rows.length, j -> Vectors.lengthFrom(rows[j], axis + 1));
        double[] amounts = legs.curved()[0];
        curved = Vectors.nonzero(amounts);
        signs = Vectors.signs(Vectors.pick(amounts, curved));
        logMedians = Vectors.pick(legs.sum(amounts).logMedians(), curved);
        margin = new ExponentialSum(signs, Vectors.pick(Vectors.column(rows, axis), curved));
        logs = new double[rows.length];
        terms = new double[curved.length];
    }

    /** The whole cell, and every face of it that the later axes can reach. */
    static List<Face> all(Legs legs, int axis) {
        var faces = new ArrayList<Face>();
        faces.add(new Face(legs, axis, -1, legs.loadings(), new double[legs.size()], List.of()));
        for (int k = 0; k < faces.size(); k++) {
            Face face = faces.get(k);
            for (int j = face.newest + 1; j < legs.size(); j++) {
                for (double bound : new double[] {legs.lower()[j], legs.upper()[j]}) {
                    if (Double.isFinite(bound) && face.freedoms[j] > 1e-12 * legs.deviations()[j]) {
                        faces.add(face.holding(j, bound));
                    }
                }
            }
        }
        return faces;
    }

    private Face holding(int leg, double bound) {
        double[] direction = Vectors.times(1 / freedoms[leg], rows[leg]);
        Arrays.fill(direction, 0, axis + 1, 0);
        double gap = bound - offsets[leg];
        double[][] newRows = new double[rows.length][];
        double[] newOffsets = new double[rows.length];
        for (int j = 0; j < rows.length; j++) {
            double share = j == leg ? 1 : Vectors.dot(rows[j], direction) / freedoms[leg];
            newRows[j] = Vectors.plus(rows[j], -share, rows[leg]);
            newOffsets[j] = offsets[j] + share * gap;
        }
        double[] detour = Arrays.copyOf(rows[leg], axis + 2);
        detour[axis + 1] = -gap;
        var newDetours = new ArrayList<>(detours);
        newDetours.add(Vectors.times(1 / freedoms[leg], detour));
        return new Face(legs, axis, leg, newRows, newOffsets, newDetours);
    }

    /**
     * Adds the places between lower and upper where the integrand bends sharply.
     *
     * @param reach how far from 0 on the later axes a bend can matter
     */
    void addBends(double[] point, double lower, double upper, double reach, Cuts cuts) {
        for (int j = 0; j < rows.length; j++) {
            logs[j] = offsets[j] + upToAxis(rows[j], point);
        }
        for (int j = newest + 1; j < rows.length; j++) {
            double slope = rows[j][axis];
            if (freedoms[j] < SHARP * Math.abs(slope)) {
                addBend(point, (legs.lower()[j] - logs[j]) / slope, freedoms[j] / Math.abs(slope), reach, cuts);
                addBend(point, (legs.upper()[j] - logs[j]) / slope, freedoms[j] / Math.abs(slope), reach, cuts);
            }
        }
        for (int k = 0; k < curved.length; k++) {
            terms[k] = logMedians[k] + logs[curved[k]];
        }
        double start = lower - BLUR * SHARP;
        double end = upper + BLUR * SHARP;
        int found = margin.find(terms, start, end);
        for (int k = 0; k < found; k++) {
            double place = margin.end(k);
            double width = place > start && place < end ? curvedBlur(place) : SHARP;
            if (width < SHARP) {
                addBend(point, place, width, reach, cuts);
            }
        }
    }

    /** The deviation of the curved condition's sum over the later axes, in units of its slope along this one. */
    private double curvedBlur(double place) {
        double[] gradient = new double[legs.factors()];
        for (int k = 0; k < curved.length; k++) {
            double[] row = rows[curved[k]];
            double amount = signs[k] * Math.exp(terms[k] + row[axis] * place);
            for (int later = axis; later < gradient.length; later++) {
                gradient[later] += amount * row[later];
            }
        }
        return Vectors.lengthFrom(gradient, axis + 1) / Math.abs(gradient[axis]);
    }

    /** A bend is left out if the path is too far out there, or is well past another bound. */
    private void addBend(double[] point, double place, double width, double reach, Cuts cuts) {
        double blur = BLUR * width + 1e-9;
        boolean matters = Double.isFinite(place);
        for (double[] detour : detours) {
            double coordinate = detour[axis + 1] + upToAxis(detour, point) + detour[axis] * place;
            matters &= Math.abs(coordinate) <= reach + Math.abs(detour[axis]) * blur;
        }
        for (int j = 0; matters && j < rows.length; j++) {
            double slack = reach * freedoms[j] + blur * Math.abs(rows[j][axis]) + 1e-12;
            double y = logs[j] + rows[j][axis] * place;
            matters = y >= legs.lower()[j] - slack && y <= legs.upper()[j] + slack;
        }
        if (matters) {
            cuts.add(place);
        }
        if (matters && width > POINTED) {
            cuts.add(place - BLUR * width);
            cuts.add(place + BLUR * width);
        }
    }

    private double upToAxis(double[] row, double[] point) {
        double sum = 0;
        for (int k = 0; k < axis; k++) {
            sum += row[k] * point[k];
        }
        return sum;
    }
}
