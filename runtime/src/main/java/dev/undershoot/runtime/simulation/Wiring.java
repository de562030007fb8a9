package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.hardware.Sensor;
import java.util.List;

/** Connects a plant, by name, to the model that its controller knows. The two may differ in structure. */
final class Wiring {
    private final Signature model;
    private final Signature plant;
    private final int[] coordinates;
    private final int[] inputs;
    private final int[] outputs;

    /** Whether both have the same names in the same order, as they mostly do. Nothing is copied then. */
    final boolean straight;

    Wiring(Signature model, Signature plant) {
        this.model = model;
        this.plant = plant;
        coordinates = places(model.coordinates(), plant.coordinates());
        inputs = find(model.inputs(), plant.inputs(), "input", "Give it every input of the model");
        outputs = find(model.outputs(), plant.outputs(), "output", "Give it every output of the model");
        straight = model.coordinates().equals(plant.coordinates())
                && model.inputs().equals(plant.inputs())
                && model.outputs().equals(plant.outputs());
    }

    Signature model() {
        return model;
    }

    Signature plant() {
        return plant;
    }

    /** Refuses a plant from which a controller cannot be given the model's state. */
    void requireModelState() {
        find(
                model.coordinates(),
                plant.coordinates(),
                "coordinate",
                "The controller reads every coordinate of the model. Use the same names, or list under"
                        + " hardware.sensors what it may read");
    }

    /** Refuses a plant that lacks what a sensor reads. */
    void requireSensors(Hardware hardware) {
        if (hardware.sensors().isEmpty()) {
            requireModelState();
        }
        for (String sensor : hardware.sensors().stream().map(Sensor::name).toList()) {
            if (!plant.states().contains(sensor) && !plant.outputs().contains(sensor)) {
                throw new SetupException(
                        "plant_model",
                        "The plant " + plant.name() + " has no " + sensor + " for its sensor to read."
                                + " Give it a coordinate or an output of that name");
            }
        }
    }

    /** Picks the model's coordinates and velocities from the plant's. */
    void modelState(double[] q, double[] v, double[] modelQ, double[] modelV) {
        int[] places = coordinates;
        for (int i = 0; i < modelQ.length; i++) {
            modelQ[i] = q[places[i]];
            modelV[i] = v[places[i]];
        }
    }

    /** Returns where the plant has a coordinate of the model, or −1. */
    int plantCoordinate(int ofModel) {
        return coordinates[ofModel];
    }

    /** Picks the model's outputs from the plant's. */
    void modelOutputs(double[] ofPlant, double[] ofModel) {
        for (int i = 0; i < ofModel.length; i++) {
            ofModel[i] = ofPlant[outputs[i]];
        }
    }

    /** Returns the model's inputs in the plant's order, in one of the arrays. An input that only the plant has is left alone. */
    double[] plantInputs(double[] ofModel, double[] ofPlant) {
        if (straight) {
            return ofModel;
        }
        for (int i = 0; i < ofModel.length; i++) {
            ofPlant[inputs[i]] = ofModel[i];
        }
        return ofPlant;
    }

    private int[] find(List<String> wanted, List<String> present, String kind, String remedy) {
        for (String name : wanted) {
            if (!present.contains(name)) {
                throw new SetupException(
                        "plant_model",
                        "The plant " + plant.name() + " has no " + kind + " " + name + ", only " + present + ". "
                                + remedy);
            }
        }
        return places(wanted, present);
    }

    private static int[] places(List<String> wanted, List<String> present) {
        int[] places = new int[wanted.size()];
        for (int i = 0; i < places.length; i++) {
            places[i] = present.indexOf(wanted.get(i));
        }
        return places;
    }
}
