package dev.undershoot.modeling.source;

/** How large input may be. Each limit is far above real use, and keeps a mistake from exhausting the machine. */
public final class Limits {
    /** Bytes in a YAML file, and its characters once aliases are expanded. */
    public static final int YAML_SIZE = 2_000_000;

    /** Keys and values in a YAML file, once aliases are expanded. */
    public static final int YAML_VALUES = 500_000;

    /** Lists and maps inside each other, in YAML, and elements inside each other, in URDF. */
    public static final int NESTING = 100;

    /** Bytes in a URDF file or a table. */
    public static final int DATA_SIZE = 32_000_000;

    /** Elements in a URDF file. */
    public static final int XML_ELEMENTS = 200_000;

    /** Entries of {@code let}. */
    public static final int LETS = 20_000;

    /** Numbers, names and operations in a {@code let} that uses inputs or outputs, written out. */
    public static final int INLINED_LET = 1000;

    /** The same, summed over a model's expressions. One that is just a number or a name is free. */
    public static final int MODEL_PARTS = 50_000;

    /** The same in one signal of a scenario, which is evaluated at every step. */
    public static final int SIGNAL_PARTS = 5000;

    /** Brackets, signs and powers inside each other. */
    public static final int EXPRESSION_DEPTH = 100;

    /** Characters in one number. */
    public static final int NUMBER_DIGITS = 400;

    /** The magnitude of a constant exponent. */
    public static final int EXPONENT = 1000;

    /** Characters in a name. */
    public static final int NAME_LENGTH = 200;

    /** Entries of q, and likewise inputs, outputs and task coordinates. */
    public static final int COORDINATES = 500;

    /** Bodies or URDF links, and likewise parameters, loops, contacts, forces and constraints. */
    public static final int ENTRIES = 5000;

    /** Rows in a table. */
    public static final int TABLE_ROWS = 1_000_000;

    /** Faults listed at once. */
    public static final int FAULTS = 200;

    private Limits() {}
}
