package dev.undershoot.cli.command;

import dev.undershoot.cli.console.EvalJson;
import dev.undershoot.modeling.model.Input;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.runtime.mechanics.State;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "eval",
        description = {
            "Print the equations' terms at one state, as JSON.",
            "The state is taken as given, and need not satisfy the constraints."
        },
        footer = {
            "  undershoot eval robot.urdf --q=0.3,-0.5",
            "  undershoot eval cart.model.yaml --q=0,30deg --v=1,0 --u=-2 --set m=3"
        })
final class EvalCommand extends ModelCommand {
    @Option(names = "--q", paramLabel = "Q1,Q2", description = "The coordinates, in the model's order. Default: 0.")
    private @Nullable String positions;

    @Option(names = "--v", paramLabel = "V1,V2", description = "Their velocities. Default: 0.")
    private @Nullable String velocities;

    @Option(names = "--u", paramLabel = "U1,U2", description = "The inputs. Default: 0.")
    private @Nullable String inputs;

    @Override
    void carryOut(Model model) {
        List<String> coordinates = model.coordinates().stream().map(Named::name).toList();
        State state = new State(
                FlagValues.vector("--q", positions, coordinates), FlagValues.vector("--v", velocities, coordinates));
        double[] u = FlagValues.vector(
                "--u", inputs, model.inputs().stream().map(Input::name).toList());
        EvalJson evaluation = new EvalJson(load(model), state, u);
        console().print(evaluation.json());
        if (!evaluation.omitted().isEmpty()) {
            console().tell("Left out, as not finite at this state: " + String.join(", ", evaluation.omitted()));
        }
    }
}
