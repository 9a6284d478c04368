package io.basketpricer;

import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.util.RawValue;

/** Request bodies for tests: the two-asset example, with changes. */
public final class Requests {
    public static final String EXAMPLE = """
            {
              "model": {"spots": [50, 50], "volatilities": [0.4, 0.4], "correlation": 0.3, "rate": 0.05},
              "option": {"type": "basket", "right": "call", "strike": 100, "maturity": 3, "weights": [1, 1]}
            }""";

    /** The example's true price, from the reference file's two quadratures. */
    public static final double EXAMPLE_PRICE = 28.494077081961;

    private Requests() {}

    /** The example after changes such as {@code model.rate=0.1; option.strike=}. An empty value removes its field. */
    public static String with(String changes) {
        return change(EXAMPLE, changes);
    }

    /** Each value goes in as it is written, valid JSON or not, with double quotes for single ones. */
    public static String change(String request, String changes) {
        var root = (ObjectNode) JsonMapper.shared().readTree(request);
        for (String change : changes.strip().split(";")) {
            String[] sides = change.strip().split("=", 2);
            String[] path = sides[0].split("\\.");
            ObjectNode parent = path.length == 1 ? root : root.withObjectProperty(path[0]);
            if (sides[1].isEmpty()) {
                parent.remove(path[path.length - 1]);
            } else {
                parent.putRawValue(path[path.length - 1], new RawValue(sides[1].replace('\'', '"')));
            }
        }
        return root.toString();
    }

    /** An at-the-money call on the mean of equal assets. */
    public static String basketOf(int assets) {
        return with("model.spots=%s; model.volatilities=%s; option.weights=%s; option.maturity=1"
                .formatted(list(assets, "100"), list(assets, "0.2"), list(assets, "" + 1.0 / assets)));
    }

    public static String list(int count, String entry) {
        return "[" + (entry + ",").repeat(count - 1) + entry + "]";
    }

    public static String batch(String... requests) {
        return "{\"requests\":[" + String.join(",", requests) + "]}";
    }
}
