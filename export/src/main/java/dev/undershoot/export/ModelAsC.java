package dev.undershoot.export;

import dev.undershoot.codegen.c.KernelFunctions;
import dev.undershoot.codegen.c.Precision;
import dev.undershoot.codegen.graph.Literals;
import dev.undershoot.codegen.java.Identifiers;
import dev.undershoot.codegen.kernel.Kernels;
import dev.undershoot.export.FmuVariable.Role;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.modeling.equations.Structure;
import dev.undershoot.modeling.expression.Trees;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.model.ParameterValues;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes a model's equations as C, with parameters that can be changed. */
final class ModelAsC {
    private final Model model;
    private final Structure structure;
    private final SharedValues values;
    private final List<Double> parameters;

    private ModelAsC(String name, Precision precision, Model model, Structure structure) {
        this.model = model;
        this.structure = structure;
        values = new SharedValues(name, precision, model, structure);
        parameters = List.copyOf(ParameterValues.of(model).values());
    }

    static CSource of(String name, Precision precision, Model model, Equations equations) {
        return of(name, precision, model, equations, Kernels.UNROLLING_LIMIT);
    }

    static CSource of(String name, Precision precision, Model model, Equations equations, int unrollingLimit) {
        ModelAsC writer = new ModelAsC(name, precision, model, equations.structure());
        KernelFunctions functions = new KernelFunctions(equations, precision, unrollingLimit);
        writer.addFunctions(functions);
        writer.addNames();
        writer.values.put("friction", equations.hasFriction()).put("frictionSpeed", Mechanism.DEFAULT_FRICTION_SPEED);
        return CSource.of(name, "model", writer.values.with(functions), writer.variables(equations.hasFriction()));
    }

    private void addFunctions(KernelFunctions functions) {
        functions.add("massMatrix", "forces", "inputMatrix", "constraints", "velocityConstraints", "constraintBias");
        functions.add("outputs", "outputTangent", "bodyPoses", "inverseDynamics", "dynamicsTangent");
        boolean loops = false;
        for (String method : List.of("forwardDynamics", "forwardDynamicsJacobians")) {
            if (functions.has(method)) {
                functions.add(method);
            } else {
                loops = true;
            }
        }
        int redundant = structure.redundantConstraints().size();
        boolean projects = values.multiplierCount() + redundant > 0;
        if (projects) {
            functions.add("redundantConstraints");
        }
        functions.addParameterFormulas();
        values.put("solves", loops || projects).put("solvesDynamics", loops);
        values.put("redundantCount", redundant).put("termCount", functions.termCount());
    }

    private void addNames() {
        List<String> coordinates = structure.coordinates();
        List<Double> pose = structure.operatingPoint();
        values.put("origin", "model").put("description", Quoting.xml("The equations of " + model.name()));
        values.put(
                "startingPose",
                values.reals(pose.stream().mapToDouble(Double::doubleValue).toArray()));
        values.putNames(
                "coordinates",
                "Q",
                coordinates,
                i -> Map.of("unit", values.unitText(coordinates.get(i)), "start", Literals.of(pose.get(i))));
        values.putNames(
                "inputs",
                "U",
                structure.inputs(),
                i -> Map.of("unit", values.inputUnitText(structure.inputs().get(i))));
        values.putNames(
                "outputs",
                "Y",
                structure.outputs(),
                i -> Map.of("unit", values.unitText(structure.outputs().get(i))));
        values.putNames("bodies", "BODY", structure.bodies(), i -> Map.of());
        values.putNames(
                "parameters",
                "P",
                structure.parameters(),
                i -> Map.of(
                        "value",
                        Text.rounded(parameters.get(i), 9),
                        "dependent",
                        follows(model.parameters().get(i))));
        values.put("bodyCount", structure.bodies().size());
        values.put("parameterCount", parameters.size()).put("parameterRoom", Math.max(1, parameters.size()));
        values.put(
                "dependentFlags",
                SharedValues.initialiser(model.parameters().stream().map(parameter -> follows(parameter) ? "1" : "0")));
        Set<String> reserved = new HashSet<>(ExportName.PYTHON_KEYWORDS);
        reserved.addAll(List.of("self", "parameters"));
        values.put("keywords", Identifiers.avoiding(reserved, structure.parameters()));
    }

    /** In the order that fmu/model.c expects. */
    private List<FmuVariable> variables(boolean friction) {
        List<FmuVariable> variables = new ArrayList<>();
        List<String> coordinates = structure.coordinates();
        for (int i = 0; i < coordinates.size(); i++) {
            variables.add(variable(
                    coordinates.get(i),
                    Role.COORDINATE,
                    structure.operatingPoint().get(i)));
        }
        coordinates.forEach(name -> variables.add(variable("der(" + name + ")", Role.VELOCITY, 0)));
        coordinates.forEach(name -> variables.add(variable("der(der(" + name + "))", Role.ACCELERATION, 0)));
        structure.outputs().forEach(name -> variables.add(variable(name, Role.OUTPUT, 0)));
        structure.inputs().forEach(name -> variables.add(new FmuVariable(name, Role.INPUT, values.inputUnit(name), 0)));
        for (int i = 0; i < parameters.size(); i++) {
            Named parameter = model.parameters().get(i);
            Role role = follows(parameter) ? Role.DEPENDENT_PARAMETER : Role.PARAMETER;
            variables.add(variable(parameter.name(), role, parameters.get(i)));
        }
        if (friction) {
            variables.add(new FmuVariable("friction_speed", Role.PARAMETER, "", Mechanism.DEFAULT_FRICTION_SPEED));
        }
        return variables;
    }

    private FmuVariable variable(String name, Role role, double start) {
        return new FmuVariable(name, role, values.unit(name), start);
    }

    private static boolean follows(Named parameter) {
        return !Trees.names(parameter.value()).isEmpty();
    }
}
