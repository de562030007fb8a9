package dev.undershoot.report.scene;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.runtime.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Recognises pendulums on a carriage from the equations alone. For a slide x and an angle θ, M is constant but for
 * M_xθ = m ∂X/∂θ, and at rest f_θ = −m g ∂Y/∂θ, where (X, Y) is the pendulum's centre of mass. If both are sinusoids
 * of θ in quadrature, they give the pendulum's direction, and M_θθ / (m l) the length of a point mass on a string that
 * moves exactly as it does.
 */
final class CartPendulumSketcher {
    private final int slide;
    private final List<Arm> arms;

    /** The bob is at {@code cos θ · level + sin θ · turned} from the carriage. */
    private record Arm(int angle, SceneVector level, SceneVector turned) {}

    private CartPendulumSketcher(int slide, List<Arm> arms) {
        this.slide = slide;
        this.arms = arms;
    }

    static Optional<CartPendulumSketcher> find(EquationSampler sampler, Signature signature) {
        int n = signature.coordinates().size();
        int slide = 0;
        while (slide < n && sampler.isAngle(slide)) {
            slide++;
        }
        List<Arm> arms = new ArrayList<>();
        for (int angle = 0; angle < n && slide < n && signature.multiplierCount() == 0; angle++) {
            Optional<Arm> arm = angle == slide ? Optional.empty() : arm(sampler, n, slide, angle);
            if (arm.isPresent()) {
                arms.add(arm.get());
            }
        }
        return n > 1 && arms.size() == n - 1 ? Optional.of(new CartPendulumSketcher(slide, arms)) : Optional.empty();
    }

    int slide() {
        return slide;
    }

    void draw(Sketch sketch, List<String> coordinates, List<double[]> configurations) {
        double size = 0;
        for (Arm arm : arms) {
            size = Math.max(size, arm.level.length());
        }
        List<SceneVector> travel = new ArrayList<>();
        for (double[] q : configurations) {
            travel.add(SceneVector.axis(0).times(q[slide]));
        }
        BoundingBox rail = BoundingBox.of(travel);
        sketch.shape(
                "rail",
                List.of(
                        sketch.onBody("", PosedPlant.WORLD, rail.low().plus(-0.4 * size, SceneVector.axis(0))),
                        sketch.onBody("", PosedPlant.WORLD, rail.high().plus(0.4 * size, SceneVector.axis(0)))));
        Expr x = Expr.Name.of(coordinates.get(slide));
        List<Integer> box = new ArrayList<>();
        for (SceneVector offset : List.of(
                SceneVector.ZERO,
                SceneVector.axis(0).times(0.18 * size),
                SceneVector.axis(1).times(0.08 * size),
                SceneVector.ZERO)) {
            box.add(sketch.vertex("", pose -> offset.plus(pose.value(x), SceneVector.axis(0))));
        }
        sketch.shape("slider", box);
        sketch.shape("pin", box.subList(0, 1));
        for (Arm arm : arms) {
            Expr angle = Expr.Name.of(coordinates.get(arm.angle));
            int bob = sketch.vertex(
                    "the bob of " + coordinates.get(arm.angle),
                    pose -> SceneVector.axis(0)
                            .times(pose.value(x))
                            .plus(Math.cos(pose.value(angle)), arm.level)
                            .plus(Math.sin(pose.value(angle)), arm.turned));
            sketch.shape("link", List.of(box.get(0), bob));
            sketch.shape("bob", List.of(bob));
        }
    }

    private static Optional<Arm> arm(EquationSampler sampler, int n, int slide, int angle) {
        double[] mass = sampler.mass(sampler.with(angle, 0));
        double a = mass[slide * n + angle];
        double b = sampler.mass(sampler.with(angle, Math.PI / 2))[slide * n + angle];
        double moment = Math.hypot(a, b);
        double[] forces = {
            sampler.forcesAtRest(sampler.with(angle, 0))[angle],
            sampler.forcesAtRest(sampler.with(angle, Math.PI / 2))[angle]
        };
        // With X = a sin θ − b cos θ and Y = ±(a cos θ + b sin θ), f_θ is ±g (a sin θ − b cos θ).
        double gravity = (a * forces[1] - b * forces[0]) / (moment * moment);
        double[] expected = mass.clone();
        for (int other = 0; other < n; other++) {
            if (other != angle) {
                expected[angle * n + other] = other == slide ? a * Math.cos(2) + b * Math.sin(2) : 0;
                expected[other * n + angle] = expected[angle * n + other];
            }
        }
        double[] q = sampler.with(angle, 2);
        q[slide] += 1;
        double[] weights = {forces[0], forces[1], sampler.forcesAtRest(q)[angle]};
        double[] sinusoid = {-gravity * b, gravity * a, gravity * (a * Math.sin(2) - b * Math.cos(2))};
        if (!(Math.abs(gravity) > 0)
                || !EquationSampler.agree(expected, sampler.mass(q))
                || !EquationSampler.agree(weights, sinusoid)) {
            return Optional.empty();
        }
        double scale = mass[angle * n + angle] / (moment * moment);
        double up = Math.signum(gravity);
        return Optional.of(new Arm(
                angle, new SceneVector(-b, up * a, 0).times(scale), new SceneVector(a, up * b, 0).times(scale)));
    }
}
