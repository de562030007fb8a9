{{>fmu/common.c}}

/* Where each kind of real variable starts. The coordinates and then their velocities come first. */
#define KIND 0
#define N {{NAME}}_COORDINATES
#define ACCELERATIONS (2 * N)
#define OUTPUTS (3 * N)
#define INPUTS (OUTPUTS + {{NAME}}_OUTPUTS)
#define PARAMETERS (INPUTS + {{NAME}}_INPUTS)
#define FRICTION_SPEED (PARAMETERS + {{NAME}}_PARAMETERS)
#define REALS (FRICTION_SPEED{{#friction}} + 1{{/friction}})

static const double startValues[REALS] = {{startValues}};

/* Whether each parameter follows from others. */
static const char dependent[ROOM({{NAME}}_PARAMETERS)] = {{dependentFlags}};

typedef struct {
    int moreUpdates, terminate, nominalsChanged, statesChanged, hasNextEvent;
    double nextEvent;
} Events;

/* What has been computed since a variable was last set. */
#define KNOWN_START 1
#define KNOWN_RATE 2
#define KNOWN_Y 4

typedef struct {
    double reals[REALS], time, tolerance;
    int initialised, known;
    real rate[2 * N];
    {{name}}_instance model;
} Unit;
{{>fmu/instance.c}}

WITHOUT(GetInteger, int)
WITHOUT(GetBoolean, int)

static void restart(Unit *unit) {
    {{name}}_init(&unit->model);
}

static int settable(const Unit *unit, Reference variable) {
    int at = (int) variable;
    if (at >= PARAMETERS) return !unit->initialised && (at >= FRICTION_SPEED || !dependent[at - PARAMETERS]);
    return at < ACCELERATIONS || at >= INPUTS;
}

static void take(const Unit *unit, int first, int count, real *values) {
    for (int i = 0; i < count; i++) values[i] = (real) unit->reals[first + i];
}

static void put(Unit *unit, int first, int count, const real *values) {
    for (int i = 0; i < count; i++) unit->reals[first + i] = values[i];
}

/* Gives the state as projected onto the constraints. Returns how far that is, as a share of its size, or -1. */
static double projected(Unit *unit, real *x) {
    double distance = 0;
    take(unit, 0, 2 * N, x);
    if ({{name}}_project(&unit->model, x, x + N)) return -1;
    for (int i = 0; i < 2 * N; i++) {
        distance = fmax(distance, fabs(x[i] - (real) unit->reals[i]) / (1 + fabs(unit->reals[i])));
    }
    return distance;
}

static Status applyStartValues(void *instance) {
    Unit *unit = unitOf(instance);
    real given[ROOM({{NAME}}_PARAMETERS)] = {0}, x[2 * N];
    for (int i = 0; i < {{NAME}}_PARAMETERS; i++) {
        given[i] = dependent[i] ? (real) NAN : (real) unit->reals[PARAMETERS + i];
        if (!dependent[i] && !isfinite(given[i])) return say(instance, Error, "A parameter is not finite");
    }
    if ({{name}}_set_parameters(&unit->model, given)) {
        return say(instance, Error, "The equations are not finite with these parameters. Look for a division by zero");
    }
{{#friction}}
    if ({{name}}_set_friction_speed(&unit->model, (real) unit->reals[FRICTION_SPEED])) {
        return say(instance, Error, "The speed that smooths friction must be positive");
    }
{{/friction}}
    put(unit, PARAMETERS, {{NAME}}_PARAMETERS, unit->model.parameters);
    double distance = projected(unit, x);
    if (distance < 0) return say(instance, Error, "The constraints cannot be met near the start values. Give closer ones");
    put(unit, 0, 2 * N, x);
    unit->known |= KNOWN_START;
    /* Values that were typed to a few digits yield this much without a word. */
    return distance < 1e-4 ? Ok : say(instance, Warning, "The start values were off the constraints, and have been moved");
}

static Status refresh(void *instance, Reference variable) {
    Unit *unit = unitOf(instance);
    real x[2 * N], u[ROOM({{NAME}}_INPUTS)] = {0}, y[ROOM({{NAME}}_OUTPUTS)];
    int at = (int) variable;
    Status status = unit->initialised || unit->known & KNOWN_START ? Ok : applyStartValues(instance);
    if (status == Error || at < ACCELERATIONS || at >= INPUTS) return status;
    if (unit->known & (at < OUTPUTS ? KNOWN_RATE : KNOWN_Y)) return status;
    take(unit, 0, 2 * N, x);
    if (at < OUTPUTS) {
        take(unit, INPUTS, {{NAME}}_INPUTS, u);
        if ({{name}}_state_rate(&unit->model, x, u, unit->rate)) {
            return sayAt(instance, Discard, unit->time, "the acceleration has no value: the state is singular, not"
                " finite, or too far from the constraints");
        }
        put(unit, ACCELERATIONS, N, unit->rate + N);
    } else {
        {{name}}_outputs(&unit->model, x, x + N, y);
        for (int i = 0; i < {{NAME}}_OUTPUTS; i++) {
            if (!isfinite(y[i])) return sayAt(instance, Discard, unit->time, "an output is not finite");
        }
        put(unit, OUTPUTS, {{NAME}}_OUTPUTS, y);
    }
    unit->known |= at < OUTPUTS ? KNOWN_RATE : KNOWN_Y;
    return status;
}

static Status wrongCount(void *instance) {
    return say(instance, Error, "The number of states or event indicators is not that in modelDescription.xml");
}

FMI(Status, SetTime)(void *instance, double time) {
    unitOf(instance)->time = time;
    return Ok;
}

FMI(Status, SetContinuousStates)(void *instance, const double *x, size_t count) {
    if (count != 2 * N) return wrongCount(instance);
    memcpy(unitOf(instance)->reals, x, count * sizeof *x);
    unitOf(instance)->known = 0;
    return Ok;
}

FMI(Status, GetContinuousStates)(void *instance, double *x, size_t count) {
    if (count != 2 * N) return wrongCount(instance);
    Status status = refresh(instance, 0);
    memcpy(x, unitOf(instance)->reals, count * sizeof *x);
    return status;
}

FMI(Status, GetNominalsOfContinuousStates)(void *instance, double *nominals, size_t count) {
    if (count != 2 * N) return wrongCount(instance);
    for (size_t i = 0; i < count; i++) nominals[i] = 1;
    return Ok;
}

FMI(Status, GetDerivatives)(void *instance, double *rate, size_t count) {
    if (count != 2 * N) return wrongCount(instance);
    Status status = refresh(instance, ACCELERATIONS);
    for (size_t i = 0; i < count && status < Discard; i++) rate[i] = unitOf(instance)->rate[i];
    return status;
}

FMI(Status, GetEventIndicators)(void *instance, double *indicators, size_t count) {
    (void) indicators;
    return count == 0 ? Ok : wrongCount(instance);
}

/* A state may change only at an event, so one is asked for once the drift from the constraints passes the tolerance. */
FMI(Status, CompletedIntegratorStep)(void *instance, int noRollback, int *wantsEvent, int *terminate) {
    Unit *unit = unitOf(instance);
    real x[2 * N];
    double distance = projected(unit, x);
    (void) noRollback;
    *wantsEvent = distance > fmax(unit->tolerance, {{#float}}1e-5{{/float}}{{^float}}1e-9{{/float}});
    *terminate = 0;
    return distance >= 0 ? Ok : sayAt(instance, Error, unit->time, "the state is not finite, or has left the"
        " constraints. Use a shorter step or a tighter tolerance");
}

FMI(Status, EnterEventMode)(void *instance) {
    (void) instance;
    return Ok;
}

FMI(Status, NewDiscreteStates)(void *instance, Events *events) {
    real x[2 * N];
    memset(events, 0, sizeof *events);
    if (projected(unitOf(instance), x) > 0) {
        put(unitOf(instance), 0, 2 * N, x);
        unitOf(instance)->known = 0;
        events->statesChanged = 1;
    }
    return Ok;
}

FMI(Status, EnterContinuousTimeMode)(void *instance) {
    (void) instance;
    return Ok;
}

#ifdef __cplusplus
}
#endif
