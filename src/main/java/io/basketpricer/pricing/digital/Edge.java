package io.basketpricer.pricing.digital;

import io.basketpricer.numerics.normal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The likeliest path, as one axis is walked, on which some assets sit at their barriers. The integral over the later
 * axes has a kink or a step where this path meets one more barrier, or the strike. What the later axes can still move
 * blurs it, and where that is little the quadrature must be told. An instance serves one thread.
 */
final class Edge {
    /** The nodes of a first panel see a bend that is blurred over more than this, in standard deviations. */
    private static final double SHARP = 0.15;

    /** A blur narrower than this changes the integral by about its square, and is taken as none. */
    private static final double POINTED = 1e-7;

    /** In widths of the blur: beyond it a step is complete to 1e-12. */
    private static final double BLUR = 7;

    private final Region region;
    private final int axis;

    /** The last asset to be put at its barrier. Only later ones are added, so that each set comes once. */
    private final int newest;

    /** Along the path, y_i = offsets_i + rows_i·x over the axes so far. The rest of a row is what can still move. */
    private final double[][] rows;

    private final double[] offsets;
    private final double[] freedoms;

    /** The path's coordinates on the later axes, as rows over the axes so far, with their offset last. */
    private final List<double[]> detours;

    private final int[] moving;
    private final Crossings crossings;
    private final double[] logs;
    private final double[] terms;
    private final double[] gradient;

    private Edge(Region region, int axis, int newest, double[][] rows, double[] offsets, List<double[]> detours) {
        this.region = region;
        this.axis = axis;
        this.newest = newest;
        this.rows = rows;
        this.offsets = offsets;
        this.detours = detours;
        freedoms = Arrays.stream(rows)
                .mapToDouble(row -> Vectors.length(Triangle.from(row, axis + 1)))
                .toArray();
        moving = IntStream.range(0, rows.length)
                .filter(i -> rows[i][axis] != 0 && region.amounts()[i] != 0)
                .toArray();
        crossings = new Crossings(
                Arrays.stream(moving).mapToDouble(i -> region.amounts()[i]).toArray(),
                Arrays.stream(moving).mapToDouble(i -> rows[i][axis]).toArray());
        logs = new double[rows.length];
        terms = new double[moving.length];
        gradient = new double[region.factors()];
    }

    /** The edges of every set of barriers that the later axes can reach. */
    static List<Edge> all(Region region, int axis) {
        var edges = new ArrayList<Edge>();
        edges.add(new Edge(region, axis, -1, region.loadings(), new double[region.assets()], List.of()));
        for (int k = 0; k < edges.size(); k++) {
            Edge edge = edges.get(k);
            for (int i = edge.newest + 1; i < region.assets(); i++) {
                double deviation = region.deviation(i);
                if (edge.freedoms[i] > 1e-12 * deviation
                        && region.barriers()[i] < deviation * (Region.FAR + deviation)) {
                    edges.add(edge.holding(i));
                }
            }
        }
        return edges;
    }

    private Edge holding(int asset) {
        double[] direction = Vectors.times(1 / freedoms[asset], Triangle.from(rows[asset], axis + 1));
        double gap = region.barriers()[asset] - offsets[asset];
        double[][] newRows = new double[rows.length][];
        double[] newOffsets = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            double share = i == asset ? 1 : Vectors.dot(rows[i], direction) / freedoms[asset];
            newRows[i] = Vectors.plus(rows[i], -share, rows[asset]);
            newOffsets[i] = offsets[i] + share * gap;
        }
        double[] detour = Arrays.copyOf(rows[asset], axis + 2);
        detour[axis + 1] = -gap;
        var newDetours = new ArrayList<>(detours);
        newDetours.add(Vectors.times(1 / freedoms[asset], detour));
        return new Edge(region, axis, asset, newRows, newOffsets, newDetours);
    }

    /**
     * Adds the places between lower and upper where the integrand bends sharply.
     *
     * @param reach how far from 0 on the later axes a bend can matter
     */
    void addBends(double[] point, double lower, double upper, double reach, Cuts cuts) {
        for (int i = 0; i < rows.length; i++) {
            logs[i] = offsets[i] + upToAxis(rows[i], point);
        }
        double level = region.strike();
        for (int i = 0, j = 0; i < rows.length; i++) {
            double slope = rows[i][axis];
            if (i > newest && freedoms[i] < SHARP * Math.abs(slope)) {
                addBend(point, (region.barriers()[i] - logs[i]) / slope, freedoms[i] / Math.abs(slope), reach, cuts);
            }
            double amount = region.amounts()[i] * Math.exp(logs[i]);
            if (j < moving.length && moving[j] == i) {
                terms[j++] = amount;
            } else {
                level -= amount;
            }
        }
        if (!Double.isFinite(level + Arrays.stream(terms).sum())) {
            return;
        }
        double start = lower - BLUR * SHARP;
        double end = upper + BLUR * SHARP;
        int found = crossings.find(terms, level, start, end);
        for (int k = 0; k < found; k++) {
            double place = crossings.end(k);
            double width = place > start && place < end ? strikeBlur(place) : SHARP;
            if (width < SHARP) {
                addBend(point, place, width, reach, cuts);
            }
        }
    }

    /** The basket's deviation over the later axes, in units of its slope along this one. */
    private double strikeBlur(double place) {
        Arrays.fill(gradient, 0);
        for (int i = 0; i < rows.length; i++) {
            double amount = region.amounts()[i] * Math.exp(logs[i] + rows[i][axis] * place);
            for (int k = axis; k < gradient.length; k++) {
                gradient[k] += amount * rows[i][k];
            }
        }
        double slope = Math.abs(gradient[axis]);
        gradient[axis] = 0;
        return Vectors.length(gradient) / slope;
    }

    /** A bend is left out if the path is too far out there, or is well past another barrier. */
    private void addBend(double[] point, double place, double width, double reach, Cuts cuts) {
        double blur = BLUR * width + 1e-9;
        for (double[] detour : detours) {
            double coordinate = detour[axis + 1] + upToAxis(detour, point) + detour[axis] * place;
            if (Math.abs(coordinate) > reach + Math.abs(detour[axis]) * blur) {
                return;
            }
        }
        for (int i = 0; i < rows.length; i++) {
            double slack = reach * freedoms[i] + blur * Math.abs(rows[i][axis]) + 1e-12;
            if (logs[i] + rows[i][axis] * place > region.barriers()[i] + slack) {
                return;
            }
        }
        cuts.add(place);
        if (width > POINTED) {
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
