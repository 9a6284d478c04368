package io.basketpricer.numerics.sampling;

import java.util.SplittableRandom;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * Sobol's sequence with the direction numbers of Joe and Kuo, under Matoušek's linear scrambling and a digital shift.
 * Each point is uniform in the open unit cube, and the first 2^m stay as evenly spread as Sobol's own.
 */
final class ScrambledSobol implements PointStream {
    static final int MAX_DIMENSIONS = 512;

    /** The sequence has 2^LEVELS points. */
    static final int LEVELS = 30;

    private static final int BITS = 52;
    private static final long BITS_OF_ONE = Double.doubleToRawLongBits(1);

    /** Taking this from a number in [1, 2) leaves the middle of a cell of width 2^-52, which is never 0 or 1. */
    private static final double JUST_BELOW_ONE = 1 - 0x1p-53;

    private static final long[][] DIRECTIONS = directions();

    private final SplittableRandom random;
    private final long[][] columns;
    private final long[][] directions;
    private final long[] current;
    private int levels;
    private int index;

    ScrambledSobol(int dimensions, SplittableRandom random) {
        if (dimensions > MAX_DIMENSIONS) {
            throw new IllegalArgumentException("At most " + MAX_DIMENSIONS + " dimensions, not " + dimensions);
        }
        this.random = random;
        columns = new long[dimensions][LEVELS + 1];
        directions = new long[dimensions][LEVELS + 1];
        current = new long[dimensions];
        for (int k = 0; k < dimensions; k++) {
            current[k] = BITS_OF_ONE | (random.nextLong() >>> (Long.SIZE - BITS));
        }
    }

    @Override
    public void next(double[][] points, int count) {
        while (levels < LEVELS && 1 << levels <= index + count) {
            scrambleNextLevel();
        }
        int first = index + 1;
        for (int k = 0; k < current.length; k++) {
            long[] steps = directions[k];
            double[] row = points[k];
            long digits = current[k];
            for (int n = 0; n < count; n++) {
                row[n] = Double.longBitsToDouble(digits) - JUST_BELOW_ONE;
                digits ^= steps[Integer.numberOfTrailingZeros(first + n)];
            }
            current[k] = digits;
        }
        index += count;
    }

    /** Direction m has m + 1 digits, so it meets only the first m + 1 columns of the random triangular matrix. */
    private void scrambleNextLevel() {
        long diagonal = 1L << (BITS - 1 - levels);
        for (int k = 0; k < current.length; k++) {
            columns[k][levels] = diagonal | (random.nextLong() & (diagonal - 1));
            long scrambled = 0;
            for (int j = 0; j <= levels; j++) {
                scrambled ^= columns[k][j] & -((DIRECTIONS[k][levels] >>> (BITS - 1 - j)) & 1);
            }
            directions[k][levels] = scrambled;
        }
        levels++;
    }

    /** In Gray-code order, point 2^(m+1) - 1 of the plain sequence is direction m itself. */
    private static long[][] directions() {
        var plain = new SobolSequenceGenerator(MAX_DIMENSIONS);
        long[][] directions = new long[MAX_DIMENSIONS][LEVELS];
        for (int m = 0; m < LEVELS; m++) {
            double[] point = plain.skipTo((2 << m) - 1);
            for (int k = 0; k < MAX_DIMENSIONS; k++) {
                directions[k][m] = (long) Math.scalb(point[k], BITS);
            }
        }
        return directions;
    }
}
