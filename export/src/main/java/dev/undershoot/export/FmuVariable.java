package dev.undershoot.export;

/**
 * A real variable of an FMU. Its place in the list of them is its value reference.
 *
 * @param unit as the model's units are spelt, or empty
 */
record FmuVariable(String name, Role role, String unit, double start) {
    /** What a variable is, with the ending that tells it from an earlier one of the same name. */
    enum Role {
        COORDINATE("_coordinate"),
        VELOCITY("_velocity"),
        ACCELERATION("_acceleration"),
        OUTPUT("_output"),
        INPUT("_input"),
        COMMAND("_command"),
        PARAMETER("_parameter"),
        DEPENDENT_PARAMETER("_parameter");

        final String ending;

        Role(String ending) {
            this.ending = ending;
        }
    }
}
