package io.basketpricer.option.structure;

import io.basketpricer.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * So many options on the least or the greatest of some weighted prices: {@code amount·(sign·(M - strike))⁺}. It is kept
 * whole because on many assets its pieces have far more in common than they can use one by one.
 *
 * @param orientation +1 if M is the maximum, and -1 if the minimum
 * @param sign +1 for a call, and -1 for a put
 * @param weights by asset: positive, or 0 for one that takes no part
 */
@Internal
public record Extremum(double amount, int orientation, int sign, double strike, double[] weights) {
    /**
     * One such option (Stulz 1982; Johnson 1987): each asset is paid where it is the extremum and in the money, and the
     * strike wherever any is. Only the listed assets take part.
     */
    public List<Piece> pieces(int[] assets) {
        var prices = new Signomial[assets.length];
        Arrays.setAll(prices, k -> Signomial.of(weights[assets[k]], Monomial.price(assets[k])));
        boolean anyWillDo = sign == orientation;
        var pieces = new ArrayList<Piece>();
        var shortOfStrike = new ArrayList<Condition>();
        for (int i = 0; i < prices.length; i++) {
            Condition pastStrike = Condition.positive(prices[i].plus(-strike).times(orientation));
            shortOfStrike.add(pastStrike.not());
            var wins = new ArrayList<Condition>();
            for (int j = 0; j < prices.length; j++) {
                if (j != i) {
                    wins.add(Condition.positive(prices[i].plus(-1, prices[j]).times(orientation)));
                }
            }
            wins.add(anyWillDo ? pastStrike : pastStrike.not());
            pieces.addAll(Piece.where(prices[i].times(sign), wins));
        }
        pieces.addAll(Piece.where(Signomial.constant(anyWillDo ? sign * strike : -sign * strike), shortOfStrike));
        pieces.addAll(Piece.where(Signomial.constant(anyWillDo ? -sign * strike : 0), List.of()));
        return pieces;
    }
}
