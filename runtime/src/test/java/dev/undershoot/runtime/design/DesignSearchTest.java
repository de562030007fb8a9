package dev.undershoot.runtime.design;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.runtime.fixtures.Designs;
import dev.undershoot.runtime.fixtures.PoleOnCart;
import dev.undershoot.runtime.law.DesignGoals;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class DesignSearchTest {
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

    private DesignSearch.Candidate best(int atOnce, AtomicInteger laws) {
        return new DesignSearch(
                        problem,
                        new ProbeRuns(problem),
                        figures -> {
                            laws.incrementAndGet();
                            SharedFigures shared = new SharedFigures(figures[1], 0, 0);
                            double[] even = {1};
                            return new LqrGains(problem, new LqrSettings(figures[0], even, even, shared)).loop();
                        },
                        atOnce)
                .best(new double[] {1, 0.3}, List.of(new double[] {1, 1}, new double[] {0, 1}));
    }
}
