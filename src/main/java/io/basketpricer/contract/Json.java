package io.basketpricer.contract;

import tools.jackson.databind.json.JsonMapper;

/** Writes the contract's records as the routes do. */
public final class Json {
    private Json() {}

    /** Equal requests give equal text, however each was spelled when it was sent. */
    public static String write(Object value) {
        return JsonMapper.shared().writeValueAsString(value);
    }
}
