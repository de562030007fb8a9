package dev.undershoot.runtime.design;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.undershoot.runtime.fixtures.Designs;
import dev.undershoot.runtime.fixtures.SlidingMass;
import dev.undershoot.runtime.law.DesignGoals;
import dev.undershoot.runtime.stages.GainTable;
import dev.undershoot.runtime.stages.IntegralData;
import dev.undershoot.runtime.stages.LqrData;
import org.junit.jupiter.api.Test;

class FeedbackLoopTest {
    @Test
    void aCheckThatBrokeOffDoesNotCountAsPassed() {
        DesignProblem problem = new DesignProblem(Designs.move(new SlidingMass(), 0, 1, 2), 0, new DesignGoals());
        LqrData tooFewGains = new LqrData(new GainTable(new double[1], 1, new double[1]));
        FeedbackLoop loop = new FeedbackLoop(problem, tooFewGains, IntegralData.NONE, new SharedFigures(0, 0, 0));

        for (int call = 0; call < 2; call++) {
            assertThatThrownBy(loop::instability).isInstanceOf(IndexOutOfBoundsException.class);
            assertThatThrownBy(loop::margins).isInstanceOf(IndexOutOfBoundsException.class);
        }
    }
}
