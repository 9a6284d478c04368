package io.basketpricer.contract.translation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.basketpricer.contract.DiagnosticName;
import io.basketpricer.contract.Limits;
import io.basketpricer.contract.ModelSpec;
import io.basketpricer.contract.OptionSpec;
import io.basketpricer.contract.OptionType;
import io.basketpricer.contract.PriceRequest;
import io.basketpricer.contract.TimeLimit;
import io.basketpricer.contract.reading.Faults;
import io.basketpricer.contract.reading.Submission;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Supervisor;
import io.basketpricer.option.Option;
import io.basketpricer.pricing.core.DeltaMethod;
import io.basketpricer.pricing.core.Diagnostic;
import io.basketpricer.pricing.core.Greek;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Task;
import io.basketpricer.pricing.core.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A request that has passed every check. */
public final class CheckedRequest {
    private final PriceRequest request;
    private final CorrelationCheck correlation;
    private final Option option;
    private final Method method;
    private final DeltaMethod deltaMethod;

    /** A task, and the warnings that its request earns whatever the price. */
    public record Translation(Task task, List<Warning> warnings) {}

    /**
     * Checks all that can be checked, which for a large matrix includes its eigenvalues.
     *
     * @throws ProblemException with every fault found
     */
    public CheckedRequest(Submission submission, TimeLimit timeLimit) {
        request = submission.request();
        Faults faults = submission.faults();
        int assets = request.assets();
        ModelSpec model = request.model();
        OptionSpec terms = request.option();
        Double maturity = terms == null ? null : OptionCheck.maturity(terms, faults);
        CorrelationCheck correlationCheck = null;
        if (model != null) {
            ModelCheck.check(model, assets, maturity, faults);
            correlationCheck = new CorrelationCheck(model, assets, faults);
        }
        Option made =
                terms == null ? null : OptionCheck.option(terms, assets, requireNonNullElse(maturity, 0.0), faults);
        method = MethodCheck.method(request.method(), assets, faults);
        deltaMethod = MethodCheck.deltaMethod(request, faults);
        checkDiagnostics(request, method, faults);
        checkOthers(request, faults);
        faults.checkTimeLimit(request.timeLimitSeconds(), timeLimit);
        ResponseSize.check(request, faults);
        faults.raise();
        correlation = requireNonNull(correlationCheck);
        option = requireNonNull(made);
    }

    /** The request as it was read, free of its spelling. */
    public PriceRequest request() {
        return request;
    }

    public boolean needsRepair() {
        return correlation.needsRepair();
    }

    /** The task. A correlation matrix is repaired here, under the supervisor. */
    public Translation translate(Supervisor supervisor) {
        List<Warning> warnings = new ArrayList<>();
        Market market =
                ModelCheck.market(requireNonNull(request.model()), correlation.correlation(supervisor, warnings));
        warnings.addAll(ModelCheck.warnings(market));
        Set<Greek> greeks = sameNames(request.greeks(), Greek.class);
        Set<Diagnostic> diagnostics = sameNames(request.diagnostics(), Diagnostic.class);
        return new Translation(
                new Task(market, option, method, request.tolerance(), greeks, deltaMethod, diagnostics), warnings);
    }

    private static void checkDiagnostics(PriceRequest request, Method method, Faults faults) {
        List<DiagnosticName> wanted = requireNonNullElse(request.diagnostics(), List.of());
        // An unreadable entry was left out, so the others' places are no longer known.
        boolean shifted = faults.isAt("/diagnostics");
        boolean noMesh = (!(method instanceof Method.Adaptive) && !faults.isAt("/method/type"))
                || (request.assets() > 0 && request.assets() != 2);
        OptionType type = request.option() == null ? null : request.option().type();
        for (int i = 0; i < wanted.size(); i++) {
            String pointer = shifted ? "/diagnostics" : "/diagnostics/" + i;
            if (wanted.get(i) == DiagnosticName.MESH && noMesh) {
                faults.add("not-applicable", pointer, "mesh needs two assets, and the method grs or fas by name.");
            } else if (wanted.get(i) == DiagnosticName.PARITY && type != null && type != OptionType.BASKET) {
                faults.add("not-applicable", pointer, "parity applies only to the option type basket. Remove it.");
            }
        }
    }

    private static void checkOthers(PriceRequest request, Faults faults) {
        if (request.tolerance() != null && request.tolerance() <= 0) {
            faults.outOfRange(
                    "/tolerance",
                    request.tolerance(),
                    "The tolerance is an absolute error in the price's units, and must be above 0.");
        }
        String reference = requireNonNullElse(request.clientReference(), "");
        int length = reference.codePointCount(0, reference.length());
        if (length > Limits.CLIENT_REFERENCE_LENGTH) {
            faults.add(
                    "too-long",
                    "/clientReference",
                    "Got " + length + " characters. The limit is " + Limits.CLIENT_REFERENCE_LENGTH + ".");
        }
    }

    private static <E extends Enum<E>> Set<E> sameNames(@Nullable List<? extends Enum<?>> names, Class<E> type) {
        return names == null
                ? Set.of()
                : names.stream().map(name -> Enum.valueOf(type, name.name())).collect(Collectors.toSet());
    }
}
