package io.basketpricer.option;

/** A formula has no finite value at some prices that the model can reach, so it has no price. */
public final class UndefinedPayoffException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final double[] prices;

    /**
     * Names the prices that the formula uses, and the cure.
     *
     * @param value what the payoff is there: NaN or an infinity
     */
    public UndefinedPayoffException(FormulaOption option, double[] prices, double value) {
        super("The payoff is " + (Double.isNaN(value) ? "not a number (NaN)" : "infinite") + " at "
                + option.formula().describe(prices)
                + ". Look for a division by 0, the log or root of a negative number, or an overflow, and guard it with"
                + " if(test, a, b): the branch that is not taken does not count.");
        this.prices = prices.clone();
    }

    /** One per asset. */
    public double[] prices() {
        return prices.clone();
    }
}
