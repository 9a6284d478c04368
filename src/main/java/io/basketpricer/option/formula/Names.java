package io.basketpricer.option.formula;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names that a formula may use: the prices, by number or by their assets' names, the parameters, and those that its lines set. */
final class Names {
    /** A name as people write a price when they guess: s1, S_1. */
    private static final Pattern NEARLY_PRICE = Pattern.compile("[sS]_?([1-9][0-9]{0,2})");

    /** The search for a nearest name looks at this many names. */
    private static final int CANDIDATES = 500;

    private final Scope scope;
    private final Graph graph;
    private final Faults faults;

    /** Further names to offer for one that is not known. */
    private final Set<String> suggested;

    private final Map<String, Value> resolved = new HashMap<>();
    private final Set<String> provided = new HashSet<>();

    Names(Scope scope, Graph graph, Faults faults, Set<String> suggested) {
        this.scope = scope;
        this.graph = graph;
        this.faults = faults;
        this.suggested = suggested;
    }

    /** From now on the name stands for this value. */
    void define(String name, Value value) {
        resolved.put(name, value);
    }

    /** The same for a value that a script provides, unless an asset has the name too. */
    void provide(String name, Value value) {
        if (scope.assetNames().containsKey(name)) {
            provided.add(name);
        } else {
            define(name, value);
        }
    }

    /**
     * Carries out an assignment, unless the name already means something that cannot change.
     *
     * @param readOnly such names besides those of the scope, each with what it is
     */
    void assign(Token name, Value value, Map<String, String> readOnly) {
        String text = name.text();
        if (readOnly.containsKey(text) || scope.has(text)) {
            String meaning = readOnly.getOrDefault(text, scope.isParameter(text) ? "a parameter" : "a price");
            value = faults.about("read-only-name", name, "is " + meaning + ", and cannot be set. Choose another name.");
        }
        define(text, value);
    }

    /** What a name that was set stands for now. */
    Value latest(String name) {
        return Objects.requireNonNull(resolved.get(name));
    }

    /** Whether the name has a value here. */
    boolean knows(String name) {
        return resolved.containsKey(name) || scope.has(name);
    }

    /** What the name stands for. An unknown one is reported once, however often it is used. */
    Value resolve(Token name) {
        return resolved.computeIfAbsent(name.text(), text -> lookUp(name));
    }

    /** The price that {@code S["name"]} stands for. */
    Value asset(Token name) {
        Integer asset = scope.assetNames().get(name.text());
        if (asset != null) {
            return Value.number(graph.price(asset));
        }
        String cure = scope.assetNames().isEmpty()
                ? "No asset has a name: give names in model.assets, or write S1, S2, ..."
                : Slips.ofName(name.text(), scope.assetNames().keySet().stream().sorted())
                        .map(nearest -> "The nearest name is " + Faults.quote(nearest) + ".")
                        .orElse("Write a name from model.assets.");
        return faults.note("no-such-asset", name, "no asset is called " + name.described() + ". " + cure);
    }

    /** An asset's name without S[...] around it. One that also means something else is never settled in silence. */
    private Value bareAsset(Token token, int asset) {
        String name = token.text();
        String other;
        if (scope.isParameter(name)) {
            other = "a parameter";
        } else if (provided.contains(name)) {
            other = "a word of the script language";
        } else if (name.equals("S") && scope.assets() > 1) {
            other = "the list of all prices";
        } else if (Scope.NUMBERED_PRICE.matcher(name).matches() && Double.parseDouble(name.substring(1)) != asset + 1) {
            other = "the way to write the price of asset " + name.substring(1);
        } else {
            return Value.number(graph.price(asset));
        }
        String cure = " Write S[\"" + name + "\"] for that asset's price, or rename it.";
        return faults.about(
                "ambiguous-name", token, "is the name of asset " + (asset + 1) + ", and also " + other + "." + cure);
    }

    private Value lookUp(Token token) {
        String name = token.text();
        Integer asset = scope.assetNames().get(name);
        if (asset != null) {
            return bareAsset(token, asset);
        }
        if (name.equals("S")) {
            return Value.list(scope.assets(), graph::price);
        }
        if (Scope.NUMBERED_PRICE.matcher(name).matches()) {
            return price(token);
        }
        Double number = scope.parameters().get(name);
        if (number != null) {
            return Value.number(graph.constant(number));
        }
        double[] list = scope.assetParameters().get(name);
        if (list != null) {
            return list.length == scope.assets() ? Value.list(list.length, i -> graph.constant(list[i])) : Value.FAULTY;
        }
        if (token.isWord("true") || token.isWord("false")) {
            return Value.number(graph.constant(token.isWord("true") ? 1 : 0));
        }
        return faults.about("unknown-name", token, "is not known. " + cure(name));
    }

    private Value price(Token token) {
        int assets = scope.assets();
        double asset = Double.parseDouble(token.text().substring(1));
        if (asset >= 1 && asset <= assets) {
            return Value.number(graph.price((int) asset - 1));
        }
        String known = assets == 1
                ? "The model has 1 asset, whose price is S1."
                : "The model has " + assets + " assets, whose prices are S1 to S" + assets + ".";
        String spots = asset == 0 ? " Today's spots have no name: give fixings in assetParameters." : "";
        return faults.note("no-such-asset", token, "there is no " + token.described() + ". " + known + spots);
    }

    private String cure(String name) {
        if (Function.named(name) != null) {
            return "The function of that name needs its arguments in brackets.";
        }
        var price = NEARLY_PRICE.matcher(name);
        Stream<String> given = Stream.of(scope.parameters(), scope.assetParameters(), scope.assetNames())
                .flatMap(names -> names.keySet().stream());
        Stream<String> others = Stream.concat(given, suggested.stream()).filter(other -> !other.equals(name));
        Optional<String> meant = price.matches() && Integer.parseInt(price.group(1)) <= scope.assets()
                ? Optional.of("S" + price.group(1))
                : Slips.ofName(name, Stream.concat(others.limit(CANDIDATES).sorted(), Stream.of("S")));
        if (meant.isEmpty()) {
            return "Define it in parameters or assetParameters, or on an earlier line. The prices are S1, S2, ...";
        }
        return "The nearest known name is " + Faults.quote(spelling(meant.get()))
                + ". Use that, or define this one in parameters or assetParameters.";
    }

    private String spelling(String name) {
        boolean needsQuotes = scope.assetNames().containsKey(name)
                && (!Lexer.NAME.matcher(name).matches() || Lexer.isKeyword(name));
        return needsQuotes ? "S[\"" + name + "\"]" : name;
    }
}
