package io.basketpricer.jobs;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import tools.jackson.databind.json.JsonMapper;

/**
 * The forms in which callers' text is stored. PostgreSQL refuses NUL, drivers turn half a surrogate pair into '?', and
 * a database need not be in UTF-8; all that is stored is therefore ASCII without NUL.
 */
final class StoredText {
    private static final HexFormat HEX = HexFormat.of();

    private StoredText() {}

    /** The same JSON value in ASCII. Other characters can stand only inside strings, where an escape means the same. */
    static String ascii(String json) {
        if (json.chars().allMatch(c -> c < 0x80)) {
            return json;
        }
        var escaped = new StringBuilder(json.length() + 64);
        for (int i = 0; i < json.length(); i++) {
            char c = json.charAt(i);
            if (c < 0x80) {
                escaped.append(c);
            } else {
                escaped.append("\\u").append(HEX.toHexDigits(c));
            }
        }
        return escaped.toString();
    }

    /** Any text as a JSON string. */
    static String quote(String text) {
        return ascii(JsonMapper.shared().writeValueAsString(text));
    }

    static String unquote(String json) {
        return JsonMapper.shared().readValue(json, String.class);
    }

    /** SHA-256 of the UTF-16 units, for text that is only ever compared. No charset's encoder keeps all texts apart. */
    static String digest(String text) {
        ByteBuffer units = ByteBuffer.allocate(2 * text.length());
        units.asCharBuffer().put(text);
        try {
            return HEX.formatHex(MessageDigest.getInstance("SHA-256").digest(units.array()));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }
}
