package io.basketpricer.service;

import static java.util.Objects.requireNonNullElse;

import io.basketpricer.contract.Limits;
import io.basketpricer.contract.MethodSpec;
import io.basketpricer.contract.MethodType;
import io.basketpricer.contract.PriceRequest;
import io.basketpricer.contract.reading.BatchSubmission;
import io.basketpricer.contract.translation.ResponseSize;
import io.basketpricer.pricing.adaptive.AdaptiveLimits;

/** The memory that work is expected to need at most, judged from a request that need not have been checked. */
final class Footprint {
    private static final long MEGABYTE = 1 << 20;

    /** From here on a factorisation takes over a millisecond, with no checkpoint in it. */
    private static final int MANY_ASSETS = 50;

    /** Blocks of points and the like, for two threads. */
    private static final long SAMPLING = 2 * MEGABYTE;

    /** The tables of an adaptive integration's cell shapes, or a sparse grid. */
    private static final long INTEGRATING = 12 * MEGABYTE;

    /** A dozen matrices of doubles: correlation, covariance, eigenvectors, loadings and their copies. */
    private static final long PER_PAIR = 12 * Double.BYTES;

    private static final long PER_CELL = 100;

    /** An estimate is an object of two numbers, and each is then copied into the result. */
    private static final long PER_ANSWERED_NUMBER = 32;

    private Footprint() {}

    /** Whether the request is long work even to check. */
    static boolean isLarge(PriceRequest request) {
        return request.assets() >= MANY_ASSETS;
    }

    static long of(PriceRequest request, int threads) {
        long numbers = Math.min(ResponseSize.of(request), Limits.RESPONSE_NUMBERS);
        // Each thread may be at work on a run of its own.
        int runs = request.method() == null
                ? 1
                : requireNonNullElse(request.method().runs(), 1);
        return working(request) * Math.max(1, Math.min(runs, threads)) + ofAnswer(numbers);
    }

    /** Every result is kept to the end, while each thread works on one item at a time. */
    static long of(BatchSubmission batch, long numbers, int threads) {
        long largest = batch.items().stream()
                .mapToLong(item -> working(item.request()))
                .max()
                .orElse(0);
        return largest * Math.min(threads, batch.items().size()) + ofAnswer(numbers);
    }

    static long ofAnswer(long numbers) {
        return PER_ANSWERED_NUMBER * numbers;
    }

    private static long working(PriceRequest request) {
        long matrices = PER_PAIR * request.assets() * request.assets();
        MethodSpec method = request.method();
        if (method != null && method.type() == MethodType.MONTE_CARLO) {
            return matrices + SAMPLING;
        }
        Integer splits = method == null ? null : method.splits();
        int cells = splits != null ? splits : request.tolerance() != null ? AdaptiveLimits.MAX_SPLITS / 2 : 0;
        return matrices + INTEGRATING + PER_CELL * Math.max(0, Math.min(cells, AdaptiveLimits.MAX_SPLITS));
    }
}
