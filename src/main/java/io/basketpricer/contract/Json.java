package io.basketpricer.contract;

import java.io.OutputStream;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.json.JsonMapper;

/** Writes the contract's records. */
public final class Json {
    // The fast writer gives a double's shortest digits on every JDK, which Java 17's own does not.
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .build();

    private Json() {}

    /** Equal requests give equal text, however each was spelled when it was sent. */
    public static String write(Object value) {
        return MAPPER.writeValueAsString(value);
    }

    /** Neither flushes nor closes the stream, so that a short response can leave in one piece, with its length. */
    public static void write(Object value, OutputStream out) {
        MAPPER.writeValue(out, value);
    }
}
