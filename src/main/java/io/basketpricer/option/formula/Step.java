package io.basketpricer.option.formula;

/**
 * One operation. Its operands a, b and c are the numbers of earlier steps, and 0 where it takes fewer.
 *
 * @param number a constant's value, or the register that a price is read from: in a formula, its asset
 * @param isTruth whether its value is 1 or 0 wherever it is not NaN
 */
record Step(Op op, int a, int b, int c, double number, boolean isTruth) {
    static Step price(int asset) {
        return new Step(Op.PRICE, 0, 0, 0, asset, false);
    }

    int operand(int k) {
        return k == 0 ? a : k == 1 ? b : c;
    }

    int asset() {
        return (int) number;
    }

    /** Whether it is the minimum or maximum of two numbers. Those of truth values are "and" and "or". */
    boolean isSelection() {
        return op.isExtremum() && !isTruth;
    }
}
