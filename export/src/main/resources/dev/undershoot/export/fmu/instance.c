
typedef struct {
    Unit unit;
    Logger logger;
    void *environment;
    char *name;
} Instance;

static Unit *unitOf(void *instance) {
    return &((Instance *) instance)->unit;
}

static Status say(void *instance, Status status, const char *message) {
    const Instance *self = (const Instance *) instance;
    const char *category = status == Error ? "logStatusError" : "logStatusWarning";
    if (self->logger) self->logger(self->environment, self->name, status, category, message);
    return status;
}

static Status sayAt(void *instance, Status status, double time, const char *message) {
    char text[400];
    snprintf(text, sizeof text, "At t = %.9g, %s", time, message);
    return say(instance, status, text);
}

static Status unknown(void *instance, size_t count) {
    return count == 0 ? Ok : say(instance, Error, "There is no such variable, or it cannot be set now");
}

/* What differs between the two kinds of unit. */
static void restart(Unit *unit);
static Status refresh(void *instance, Reference variable);
static int settable(const Unit *unit, Reference variable);

FMI(const char *, GetTypesPlatform)(void) {
    return "default";
}

FMI(const char *, GetVersion)(void) {
    return "2.0";
}

FMI(Status, SetDebugLogging)(void *instance, int on, size_t count, const char *const *categories) {
    (void) instance, (void) on, (void) count, (void) categories;
    return Ok;
}

FMI(Status, Reset)(void *instance) {
    memset(unitOf(instance), 0, sizeof(Unit));
    memcpy(unitOf(instance)->reals, startValues, sizeof startValues);
    restart(unitOf(instance));
    return Ok;
}

FMI(void *, Instantiate)(
    const char *name, int kind, const char *guid, const char *resources, const Callbacks *callbacks, int visible, int on) {
    (void) resources, (void) visible, (void) on;
    name = name ? name : "";
    if (kind != KIND || !guid || strcmp(guid, "{{guid}}") != 0) {
        const char *message = "This unit is of another kind, or its description is from another export";
        if (callbacks && callbacks->logger) callbacks->logger(callbacks->environment, name, Error, "logStatusError", message);
        return NULL;
    }
    Instance *self = (Instance *) calloc(1, sizeof(Instance) + strlen(name) + 1);
    if (!self) return NULL;
    self->name = strcpy((char *) (self + 1), name);
    self->logger = callbacks ? callbacks->logger : NULL;
    self->environment = callbacks ? callbacks->environment : NULL;
    memcpy(self->unit.reals, startValues, sizeof startValues);
    restart(&self->unit);
    return self;
}

FMI(void, FreeInstance)(void *instance) {
    free(instance);
}

FMI(Status, SetupExperiment)(void *instance, int hasTolerance, double tolerance, double start, int hasStop, double stop) {
    (void) hasStop, (void) stop;
    unitOf(instance)->time = start;
    unitOf(instance)->tolerance = hasTolerance ? tolerance : 0;
    return Ok;
}

FMI(Status, EnterInitializationMode)(void *instance) {
    (void) instance;
    return Ok;
}

FMI(Status, ExitInitializationMode)(void *instance) {
    Status status = refresh(instance, 0);
    unitOf(instance)->initialised = 1;
    return status;
}

FMI(Status, Terminate)(void *instance) {
    (void) instance;
    return Ok;
}

FMI(Status, GetReal)(void *instance, const Reference *variables, size_t count, double *values) {
    Status worst = Ok;
    for (size_t i = 0; i < count; i++) {
        if (variables[i] >= REALS) return unknown(instance, count);
        Status status = refresh(instance, variables[i]);
        if (status >= Discard) return status;
        worst = status > worst ? status : worst;
        values[i] = unitOf(instance)->reals[variables[i]];
    }
    return worst;
}

FMI(Status, SetReal)(void *instance, const Reference *variables, size_t count, const double *values) {
    Unit *unit = unitOf(instance);
    for (size_t i = 0; i < count; i++) {
        if (variables[i] >= REALS || !settable(unit, variables[i])) return unknown(instance, count);
        unit->reals[variables[i]] = values[i];
        unit->known = 0;
    }
    return Ok;
}

#define WITHOUT(name, type) \
    FMI(Status, name)(void *instance, const Reference *variables, size_t count, type *values) { \
        (void) variables, (void) values; \
        return unknown(instance, count); \
    }

WITHOUT(SetInteger, const int)
WITHOUT(SetBoolean, const int)
WITHOUT(SetString, const char *const)
WITHOUT(GetString, const char *)

FMI(Status, GetFMUstate)(void *instance, void **saved) {
    if (!*saved) *saved = malloc(sizeof(Unit));
    if (!*saved) return say(instance, Error, "There is no memory for a copy of the state");
    memcpy(*saved, unitOf(instance), sizeof(Unit));
    return Ok;
}

FMI(Status, SetFMUstate)(void *instance, void *saved) {
    if (!saved) return say(instance, Error, "No state was given");
    memcpy(unitOf(instance), saved, sizeof(Unit));
    return Ok;
}

FMI(Status, FreeFMUstate)(void *instance, void **saved) {
    (void) instance;
    if (saved) free(*saved), *saved = NULL;
    return Ok;
}

static Status unsupported(void *instance) {
    return say(instance, Error, "This function is not provided, as modelDescription.xml says");
}

FMI(Status, SerializedFMUstateSize)(void *instance, void *saved, size_t *size) {
    (void) saved, (void) size;
    return unsupported(instance);
}

FMI(Status, SerializeFMUstate)(void *instance, void *saved, char *bytes, size_t size) {
    (void) saved, (void) bytes, (void) size;
    return unsupported(instance);
}

FMI(Status, DeSerializeFMUstate)(void *instance, const char *bytes, size_t size, void **saved) {
    (void) bytes, (void) size, (void) saved;
    return unsupported(instance);
}

FMI(Status, GetDirectionalDerivative)(void *instance, const Reference *of, size_t ofCount, const Reference *by,
    size_t byCount, const double *direction, double *change) {
    (void) of, (void) ofCount, (void) by, (void) byCount, (void) direction, (void) change;
    return unsupported(instance);
}
