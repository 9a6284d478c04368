package io.basketpricer.pricing.greeks;

import io.basketpricer.Internal;
import io.basketpricer.market.Law;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.pricing.core.Greek;
import io.basketpricer.pricing.core.Greeks;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * Turns a price's derivatives by its law into the Greeks:
 *
 * <pre>dV = Σ PV_p·d ln D_p + Σ g_a·d ln F_a + ½·Σ H_ab·dC_ab</pre>
 *
 * with {@code g_a = F_a·∂V/∂F_a} and {@code H_ab = F_a·F_b·∂²V/∂F_a∂F_b} over the observations. The Greeks are an array
 * of sums to which each term is added as it is found, so that an integrand can contract H without ever holding it. Sum 0
 * is left for the price. A term whose coefficient is exactly 0 is left out, whether or not its derivative is known.
 *
 * @param order 1 gives Delta and rho, and order 2 all six Greeks
 * @param absolute whether each coefficient counts with its size, as when errors add up
 */
@Internal
public record ChainRule(Law law, int order, boolean absolute) {
    /** In the order of the sums. */
    private static final List<Greek> GREEKS =
            List.of(Greek.RHO, Greek.DELTA, Greek.THETA, Greek.VEGA, Greek.GAMMA, Greek.CORRELATION);

    public ChainRule(Law law, int order) {
        this(law, order, false);
    }

    /** The rule by which errors add up: with the size of each coefficient. */
    public ChainRule forErrors() {
        return new ChainRule(law, order, true);
    }

    public int sums() {
        return order == 0 ? 1 : order == 1 ? theta() : correlation(law.assets(), 0);
    }

    /** Where each Greek's entries start, and where the last one's end. */
    public int[] starts() {
        return order < 2
                ? new int[] {rho(), delta(0), sums()}
                : new int[] {rho(), delta(0), theta(), vega(0), gamma(0, 0), gamma(law.assets(), 0), sums()};
    }

    public int rho() {
        return 1;
    }

    public int delta(int asset) {
        return 2 + asset;
    }

    public int theta() {
        return 2 + law.assets();
    }

    public int vega(int asset) {
        return 3 + law.assets() + asset;
    }

    /** For j ≤ i. */
    public int gamma(int i, int j) {
        return 3 + 2 * law.assets() + i * (i + 1) / 2 + j;
    }

    /** For j &lt; i. */
    public int correlation(int i, int j) {
        return gamma(law.assets(), 0) + i * (i - 1) / 2 + j;
    }

    /** The present value of what is paid at one time. */
    public void addPayment(double time, double presentValue, double[] sums) {
        addFirstOrder(law.logDiscountByRate(time), law.logDiscountByToday(), presentValue, sums);
    }

    /** One observation's g. */
    public void addForward(int date, int asset, double g, double[] sums) {
        addForward(date, asset, 0, 0, g, sums);
    }

    /** The same, where g also stands for that much of the payment's present value. */
    void addHolding(int date, int asset, double paymentTime, double g, double[] sums) {
        addForward(date, asset, law.logDiscountByRate(paymentTime), law.logDiscountByToday(), g, sums);
    }

    /** For j ≤ i: H summed over the observations of asset i and those of asset j, from this step's date on. */
    public void addCovariance(int step, int i, int j, double h, double[] sums) {
        double half = i == j ? 0.5 : 1;
        add(theta(), half * law.covarianceByToday(step, i, j), h, sums);
        add(vega(i), half * law.covarianceByVolatility(step, i, j), h, sums);
        if (i != j) {
            add(vega(j), law.covarianceByVolatility(step, j, i), h, sums);
            add(correlation(i, j), law.covarianceByCorrelation(step, i, j), h, sums);
        }
    }

    /** {@code Σ_j C_ij·H_ij} on one date with constant volatilities, in place of that row's share of vega and theta. */
    void addConvexity(int asset, double convexity, double[] sums) {
        double variance = law.covariance(0, asset, asset);
        add(theta(), 0.5 * law.covarianceByToday(0, asset, asset) / variance, convexity, sums);
        add(vega(asset), 0.5 * law.covarianceByVolatility(0, asset, asset) / variance, convexity, sums);
    }

    /** One Greek's entries among the finished sums, as a view. */
    List<Estimate> entries(List<Estimate> sums, Greek greek) {
        int place = GREEKS.indexOf(greek);
        return sums.subList(starts()[place], starts()[place + 1]);
    }

    /** Those that were asked for, from the finished sums. */
    Greeks greeks(List<Estimate> sums, Set<Greek> asked) {
        BiFunction<Integer, Integer, Estimate> pair = (i, j) -> j < i ? sums.get(correlation(i, j)) : Estimate.ZERO;
        return new Greeks(
                asked.contains(Greek.DELTA) ? entries(sums, Greek.DELTA).toArray(Estimate[]::new) : null,
                asked.contains(Greek.GAMMA) ? Vectors.symmetric(law.assets(), (i, j) -> sums.get(gamma(i, j))) : null,
                asked.contains(Greek.VEGA) ? entries(sums, Greek.VEGA).toArray(Estimate[]::new) : null,
                asked.contains(Greek.THETA) ? sums.get(theta()) : null,
                asked.contains(Greek.RHO) ? sums.get(rho()) : null,
                asked.contains(Greek.CORRELATION) ? Vectors.symmetric(law.assets(), pair) : null);
    }

    private void addForward(int date, int asset, double byRate, double byToday, double g, double[] sums) {
        add(delta(asset), law.logForwardBySpot(date, asset), g, sums);
        addFirstOrder(
                byRate + law.logForwardByRate(date, asset), byToday + law.logForwardByToday(date, asset), g, sums);
        if (order > 1) {
            add(vega(asset), law.logForwardByVolatility(date, asset), g, sums);
        }
    }

    private void addFirstOrder(double byRate, double byToday, double amount, double[] sums) {
        add(rho(), byRate, amount, sums);
        if (order > 1) {
            add(theta(), byToday, amount, sums);
        }
    }

    private void add(int sum, double coefficient, double amount, double[] sums) {
        if (coefficient != 0) {
            sums[sum] += (absolute ? Math.abs(coefficient) : coefficient) * amount;
        }
    }
}
