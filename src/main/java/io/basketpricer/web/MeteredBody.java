package io.basketpricer.web;

import io.basketpricer.contract.Limits;
import io.basketpricer.contract.ProblemException;
import io.basketpricer.contract.ProblemType;
import io.basketpricer.service.MemoryAllowance;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.TimeUnit;

/** A request's body that stops at the size limit, and reserves memory for its content once it proves large. */
final class MeteredBody extends InputStream {
    private static final ProblemType TOO_LARGE = new ProblemType(413, "body-too-large", "The body is too large");

    /** Bodies up to this size reserve nothing: with one on each of the server's threads they take under 40 MB. */
    private static final int SMALL = 32 * 1024;

    /** Bytes kept per byte read: the two of "0," become a double, and an empty row or a short name takes a little more. */
    private static final int GROWTH = 6;

    /** A quote's default time limit. */
    private static final long LONGEST_WAIT = TimeUnit.SECONDS.toNanos(10);

    private final HttpServletRequest http;
    private final MemoryAllowance memory;
    private final long mostBytes;
    private long count;
    private long reserved;

    /** @param mostBytes what the content takes at most, however long the body */
    MeteredBody(HttpServletRequest http, MemoryAllowance memory, long mostBytes) {
        this.http = http;
        this.memory = memory;
        this.mostBytes = mostBytes;
        checkSize(http.getContentLengthLong());
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int got = http.getInputStream().read(buffer, offset, length);
        count += Math.max(0, got);
        checkSize(count);
        if (count > SMALL && reserved == 0) {
            // All at once, for a chunked body too: two that each held a part could wait for each other.
            long needed = neededFor(http.getContentLengthLong() < 0 ? Limits.BODY_BYTES : http.getContentLengthLong());
            if (!memory.reserve(needed, LONGEST_WAIT)) {
                throw new ProblemException(
                        ProblemType.BUSY.because("Too many large requests are in progress. Try again shortly."));
            }
            reserved = needed;
        }
        return got;
    }

    /** Gives back what a chunked body turned out not to need. */
    void keepOnlyWhatWasRead() {
        shrinkTo(neededFor(count));
    }

    void release() {
        shrinkTo(0);
    }

    private void shrinkTo(long bytes) {
        if (reserved > bytes) {
            memory.release(reserved - bytes);
            reserved = bytes;
        }
    }

    private long neededFor(long bodyBytes) {
        return Math.min(GROWTH * bodyBytes, mostBytes);
    }

    private static void checkSize(long bytes) {
        if (bytes > Limits.BODY_BYTES) {
            throw new ProblemException(TOO_LARGE.because(
                    "A body may have up to 16 MB (" + Limits.BODY_BYTES + " bytes). Split the batch."));
        }
    }
}
