package io.basketpricer.pricing.adaptive;

import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.adaptive.Box;
import io.basketpricer.numerics.adaptive.Cell;
import io.basketpricer.numerics.adaptive.CellIntegrand;
import io.basketpricer.numerics.adaptive.GaussianRule;
import io.basketpricer.numerics.adaptive.RulePair;
import io.basketpricer.numerics.kernel.Kernels;
import java.util.ArrayList;
import java.util.List;

/** The price's integrand times each of several tilts. They share the payoff's values, and serve one thread. */
final class TiltedIntegrands {
    /** A tilt is smooth, so between the probes it goes little beyond its largest value at them. */
    private static final double TILT_MARGIN = 1.5;

    private final RulePair rules;
    private final double discount;
    private final PayoffIntegrand price;
    private final List<Member> members = new ArrayList<>();
    private final double[] scratch = new double[RulePair.BLOCK];

    TiltedIntegrands(Problem problem, List<Tilt> tilts, long tableBytes) {
        rules = problem.rules();
        Leg leg = Leg.price(problem.model());
        discount = leg.weight();
        price = new PayoffIntegrand(problem, List.of(leg), tableBytes);
        var envelope = new Envelope(problem.model(), problem.payoffs().get(), leg);
        for (Tilt tilt : tilts) {
            members.add(new Member(
                    tilt, envelope.outside(problem.truncation(), tilt::bound) + envelope.rounding() * tilt.typical()));
        }
    }

    /** The integrand of one tilt. Its count of evaluations is that of them all. */
    CellIntegrand get(int tilt) {
        return members.get(tilt);
    }

    /** A cell for each tilt, from one pass over the box's nodes. */
    List<Cell> integrate(Box box) {
        Reading reading = price.read(box, (block, weighed) -> {
            for (Member member : members) {
                member.add(box, block, weighed);
            }
        });
        return members.stream().map(member -> member.cell(box, reading)).toList();
    }

    private final class Member implements CellIntegrand {
        private final Tilt tilt;
        private final double fixedError;
        private final double gross;
        private final GaussianRule.Sums sums = price.newSums();
        private double largest;

        Member(Tilt tilt, double fixedError) {
            this.tilt = tilt;
            this.fixedError = fixedError;
            gross = tilt.gross();
        }

        @Override
        public Cell integrate(Box box) {
            return cell(box, price.read(box, (block, weighed) -> add(box, block, weighed)));
        }

        @Override
        public long evaluations() {
            return price.evaluations();
        }

        @Override
        public double fixedError() {
            return fixedError;
        }

        void add(Box box, int block, double[] weighed) {
            int count = rules.count(block);
            tilt.fill(box, block, scratch);
            if (block == 0) {
                sums.clear();
                largest = 0;
                for (int n = 0; n < Math.min(count, Guard.PROBES); n++) {
                    largest = Math.max(largest, TILT_MARGIN * Math.abs(scratch[n]));
                }
            }
            Kernels.BEST.multiply(weighed, scratch, scratch, count);
            sums.add(block, scratch);
        }

        Cell cell(Box box, Reading reading) {
            if (reading.evaluated()) {
                return reading.tilted(largest).cell(box, sums.result().times(discount), gross);
            }
            if (reading.gross() == 0) {
                return new Cell(box, 0, 0);
            }
            double bound = tilt.bound(Math.sqrt(box.dimensions()) * AdaptiveLimits.MAX_TRUNCATION);
            return reading.tilted(bound).cell(box, new Estimate(0, 0), gross);
        }
    }
}
