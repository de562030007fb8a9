/** Runs generated models: assembly, simulation, stable inversion and funnel control. */
module dev.undershoot.runtime {
    requires transitive hipparchus.core;
    requires hipparchus.optim;
    requires ejml.core;
    requires ejml.ddense;
    requires ejml.simple;
    requires static org.jspecify;

    exports dev.undershoot.runtime;
    exports dev.undershoot.runtime.analysis;
    exports dev.undershoot.runtime.experiment;
    exports dev.undershoot.runtime.funnel;
    exports dev.undershoot.runtime.hardware;
    exports dev.undershoot.runtime.identification;
    exports dev.undershoot.runtime.inversion;
    exports dev.undershoot.runtime.kernel;
    exports dev.undershoot.runtime.law;
    exports dev.undershoot.runtime.learning;
    exports dev.undershoot.runtime.mechanics;
    exports dev.undershoot.runtime.reference;
    exports dev.undershoot.runtime.robustness;
    exports dev.undershoot.runtime.simulation;
}
