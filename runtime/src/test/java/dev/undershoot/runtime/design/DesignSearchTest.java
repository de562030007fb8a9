package dev.undershoot.runtime.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.fixtures.Designs;
import dev.undershoot.runtime.fixtures.PoleOnCart;
import dev.undershoot.runtime.law.DesignGoals;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class DesignSearchTest {
    private static final double[] FIRST = {1, 0.3};
    private static final List<double[]> DIRECTIONS = List.of(new double[] {1, 1}, new double[] {0, 1});

    private final DesignProblem problem =
            new DesignProblem(Designs.move(new PoleOnCart(), 0, 0.3, 3), 0, new DesignGoals());

    @Test
    void ratingAheadChangesNothing() {
        AtomicInteger inTurn = new AtomicInteger();
        AtomicInteger ahead = new AtomicInteger();
        DesignSearch.Candidate alone = best(1, inTurn);
        DesignSearch.Candidate together = best(4, ahead);

        assertThat(ahead.get()).isGreaterThan(inTurn.get());
        assertThat(together.figures()).containsExactly(alone.figures());
        assertThat(together.rating()).isEqualTo(alone.rating());
    }

    @Test
    void figuresThatGiveOneLawHaveItAssembledOnce() {
        List<Double> assembled = new ArrayList<>();
        search(1, new Regulators() {
            @Override
            double integralRate(double[] figures) {
                return 1;
            }

            @Override
            public FeedbackLoop loop(double[] figures) {
                assembled.add(Text.round(figures[0], 6));
                return super.loop(figures);
            }
        });
        assertThat(assembled).hasSizeGreaterThan(2).doesNotHaveDuplicates();
    }

    @Test
    void onlyASearchThatComesNearTheWantedCostTakesItsFineSteps() {
        double best = best(1, new AtomicInteger()).rating().cost();

        assertThat(bandwidthsTried(best)).anyMatch(DesignSearchTest::isFine);
        assertThat(bandwidthsTried(best - 2)).hasSizeGreaterThan(2).noneMatch(DesignSearchTest::isFine);
    }

    @Test
    void adviceOnWhyThereIsNoLawIsPassedOn() {
        assertThatThrownBy(() -> search(1, failing(new NoSolutionException("No gain", "Use integral: false"))))
                .hasMessage("No gain. Use integral: false");
        assertThatThrownBy(() -> search(1, failing(new NoSolutionException("It overflows"))))
                .hasMessage("its gains cannot be computed");
    }

    private DesignSearch.Candidate best(int atOnce, AtomicInteger laws) {
        return search(atOnce, new Regulators() {
            @Override
            public FeedbackLoop loop(double[] figures) {
                laws.incrementAndGet();
                return super.loop(figures);
            }
        });
    }

    private List<Double> bandwidthsTried(double wanted) {
        List<Double> tried = new ArrayList<>();
        Regulators noted = new Regulators() {
            @Override
            public FeedbackLoop loop(double[] figures) {
                tried.add(figures[0]);
                return super.loop(figures);
            }
        };
        new DesignSearch(problem, new ProbeRuns(problem), noted, 1).best(FIRST, DIRECTIONS, wanted);
        return tried;
    }

    private static boolean isFine(double bandwidth) {
        return bandwidth != Math.scalb(1.0, Math.getExponent(bandwidth));
    }

    private Regulators failing(NoSolutionException failure) {
        return new Regulators() {
            @Override
            public FeedbackLoop loop(double[] figures) {
                throw failure;
            }
        };
    }

    private DesignSearch.Candidate search(int atOnce, DesignSearch.Family family) {
        return new DesignSearch(problem, new ProbeRuns(problem), family, atOnce).best(FIRST, DIRECTIONS);
    }

    /** LQR by its bandwidth and the rate of its integrals. */
    private class Regulators implements DesignSearch.Family {
        double integralRate(double[] figures) {
            return figures[1];
        }

        @Override
        public List<Object> inEffect(double[] figures) {
            return List.of(Text.round(figures[0], 6), Text.round(integralRate(figures), 6));
        }

        @Override
        public FeedbackLoop loop(double[] figures) {
            SharedFigures shared = new SharedFigures(integralRate(figures), 0, 0);
            double[] even = {1};
            return new LqrGains(problem, new LqrSettings(figures[0], even, even, shared)).loop();
        }
    }
}
