{{>fmu/common.c}}

/* The real variables are the readings, and then the commands. */
#define KIND 1
#define P {{NAME}}_SENSORS
#define M {{NAME}}_INPUTS
#define REALS (P + M)

static const double startValues[REALS] = {{startValues}};

typedef struct {
    double reals[REALS], time, tolerance;
    int initialised, known, status, warned;
    double firstStep; /* when the first step was taken, on the importer's clock */
    {{name}}_state state;
} Unit;
{{>fmu/instance.c}}

static void restart(Unit *unit) {
    {{name}}_reset(&unit->state);
}

static Status refresh(void *instance, Reference variable) {
    (void) instance, (void) variable;
    return Ok;
}

static int settable(const Unit *unit, Reference variable) {
    return variable < P || !unit->initialised;
}

static Status getFlag(void *instance, const Reference *variables, size_t count, int *values, int flag) {
    for (size_t i = 0; i < count; i++) {
        if (variables[i] != 0) return unknown(instance, count);
        values[i] = flag;
    }
    return Ok;
}

FMI(Status, GetInteger)(void *instance, const Reference *variables, size_t count, int *values) {
    return getFlag(instance, variables, count, values, unitOf(instance)->status);
}

FMI(Status, GetBoolean)(void *instance, const Reference *variables, size_t count, int *values) {
    return getFlag(instance, variables, count, values, unitOf(instance)->state.clipped);
}

/* Takes the controller's steps that fall into [time, time + length), with the readings as they are at `time`. */
FMI(Status, DoStep)(void *instance, double time, double length, int noRollback) {
    Unit *unit = unitOf(instance);
    real readings[P], u[M];
    int taken = 0;
    (void) noRollback;
    if (!(length >= 0 && isfinite(time + length))) return say(instance, Error, "A step needs a finite time and length");
    if (unit->state.steps == 0) unit->firstStep = time;
    for (int i = 0; i < P; i++) readings[i] = (real) unit->reals[i];
    /* An importer adds up its time, so a step that is due within this share of a period after the end is the next one's. */
    double end = time + length - 1e-3 * fmin(length, {{NAME}}_PERIOD);
    for (; unit->firstStep + (double) unit->state.steps * {{NAME}}_PERIOD < end; taken++) {
        unit->status = {{name}}_step(&unit->state, readings, u);
        for (int i = 0; i < M; i++) unit->reals[P + i] = u[i];
    }
    unit->time = time + length;
    if (taken <= 1 || unit->warned) return Ok;
    unit->warned = 1;
    return sayAt(instance, Warning, time, "the communication step is longer than the controller's period, so the"
        " controller gets stale readings. Use a step of {{period}} s, or a whole fraction of it");
}

FMI(Status, CancelStep)(void *instance) {
    return unsupported(instance);
}

FMI(Status, SetRealInputDerivatives)(void *instance, const Reference *of, size_t count, const int *orders, const double *values) {
    (void) of, (void) count, (void) orders, (void) values;
    return unsupported(instance);
}

FMI(Status, GetRealOutputDerivatives)(void *instance, const Reference *of, size_t count, const int *orders, double *values) {
    (void) of, (void) count, (void) orders, (void) values;
    return unsupported(instance);
}

/* A step is never pending or cut short, so there is nothing to ask about. */
#define NO_STATUS(name, type) \
    FMI(Status, name)(void *instance, int kind, type *value) { \
        (void) instance, (void) kind, (void) value; \
        return Discard; \
    }

NO_STATUS(GetStatus, Status)
NO_STATUS(GetRealStatus, double)
NO_STATUS(GetIntegerStatus, int)
NO_STATUS(GetBooleanStatus, int)
NO_STATUS(GetStringStatus, const char *)

#ifdef __cplusplus
}
#endif
