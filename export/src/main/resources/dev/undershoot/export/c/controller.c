{{>c/preamble.c}}

static real dot(const real *x, const real *y, int count) {
    real sum = 0;
    for (int i = 0; i < count; i++) sum += x[i] * y[i];
    return sum;
}
{{>c/arithmetic.c}}
{{kernels}}{{#solves}}{{>c/solver.c}}{{/solves}}

/* ---- The law's data ---- */

{{#float}}
/* A float is too coarse for time, so that is counted in ticks, {{ticks}} to a period. */
typedef int64_t Time;
{{/float}}
{{^float}}
typedef double Time;
{{/float}}

/* Functions of time. A panel table has five rows between two times, and a gain table has a row at each. */
typedef struct {
    long count, channels;
    const Time *times;
    const real *values;
} Table;
{{#funnel}}

/* The gain and the boundary of one error level: (start - end) exp(-rate t) + end, or else a table up to a duration. */
typedef struct {
    real gain, start, end, rate;
    const Table *table;
    Time duration;
} Level;
{{/funnel}}

#define P {{NAME}}_SENSORS
#define PLANNED (2 * N + OUTPUTS + M) /* the path's channels: q, v, y and u */
{{#estimator}}
#define WAITING {{waiting}} /* whole periods in the delay */
#define SUBSTEPS {{substeps}}
{{/estimator}}
{{#funnel}}
#define LEVELS {{levelCount}}
#define ROWS {{rowCount}}
#define FIRST_COLUMN {{firstColumn}}
#define WIDTH (2 * N - FIRST_COLUMN)
#define TARGETS {{targetCount}}
{{/funnel}}
#define INTEGRALS {{integralCount}}

{{data}}
/* ---- Tables ---- */

/* Returns the last of the first `count` times that is not after t, or 0. */
static long locate(const Time *times, long count, Time t) {
    long low = 0;
    while (count > 1) {
        long half = count / 2;
        if (times[low + half] <= t) low += half;
        count -= half;
    }
    return low;
}

/* Evaluates some channels as quartics through five equally spaced rows. Outside the table its ends are held. */
static void readPanels(const Table *table, Time t, long first, long count, real *out) {
    long panel = locate(table->times, table->count - 1, t), channels = table->channels;
    const Time *edges = table->times + panel;
    real s = larger(0, smaller(4, 4 * (real) (t - edges[0]) / (real) (edges[1] - edges[0])));
    real low = s * (s - 1), high = (s - 3) * (s - 4);
    real w0 = (s - 1) * (s - 2) * high * ((real) 1 / 24), w1 = s * (s - 2) * high * ((real) -1 / 6);
    real w3 = low * (s - 2) * (s - 4) * ((real) -1 / 6), w4 = low * (s - 2) * (s - 3) * ((real) 1 / 24);
    const real *at = table->values + panel * 5 * channels + first;
    for (long i = 0; i < count; i++, at++) {
        real middle = at[2 * channels];
        out[i] = middle + (w0 * (at[0] - middle) + w1 * (at[channels] - middle)
            + w3 * (at[3 * channels] - middle) + w4 * (at[4 * channels] - middle));
    }
}
{{#gains}}

/* Evaluates every channel, linear between the rows and held outside them. */
static void readGains(const Table *table, Time t, real *out) {
    long before = locate(table->times, table->count, t), channels = table->channels;
    long after = before + 1 < table->count ? before + 1 : before;
    const Time *times = table->times;
    real share = after > before ? larger(0, (real) (t - times[before]) / (real) (times[after] - times[before])) : 0;
    for (long i = 0; i < channels; i++) {
        real first = table->values[before * channels + i];
        out[i] = first + share * (table->values[after * channels + i] - first);
    }
}
{{/gains}}
{{#estimator}}

/* ---- The predictor: moves an estimate forward in time and onto the constraints ---- */

static void accelerate(const real *q, const real *v, const real *u, real *a) {
    real multipliers[ROOM(MULTIPLIERS)];
{{#calls.forwardDynamics}}
    forwardDynamics(estimatorTerms, q, v, u, a, multipliers);
{{/calls.forwardDynamics}}
{{^calls.forwardDynamics}}
    real work[{{workCount}}];
    solveDynamics(estimatorTerms, q, v, u, a, multipliers, work);
{{/calls.forwardDynamics}}
}

/* Kutta's third-order method. */
static void advance(real *q, real *v, const real *u, real h) {
    real trialQ[N], trialV[N], first[N], second[N], third[N];
    accelerate(q, v, u, first);
    for (int i = 0; i < N; i++) {
        trialQ[i] = q[i] + h / 2 * v[i];
        trialV[i] = v[i] + h / 2 * first[i];
    }
    accelerate(trialQ, trialV, u, second);
    for (int i = 0; i < N; i++) {
        trialQ[i] = q[i] + h * (v[i] + h * first[i]);
        trialV[i] = v[i] + h * (2 * second[i] - first[i]);
    }
    accelerate(trialQ, trialV, u, third);
    for (int i = 0; i < N; i++) {
        q[i] += h * (v[i] + h / 6 * (first[i] + 2 * second[i]));
        v[i] += h / 6 * (first[i] + 4 * second[i] + third[i]);
    }
}
{{#constrained}}

/* A constraint row with less than this share of its square left is one with the others, as at a dead centre. */
static const real dependent = (real) {{#float}}1e-6{{/float}}{{^float}}1e-8{{/float}};

static void subtractRow(const real *row, real factor, real *from) {
    for (int k = 0; k < N; k++) from[k] -= factor * row[k];
}

/* One Newton step of least length. Gram-Schmidt makes the rows orthogonal, so that each is corrected by itself. */
static void project(real *q, real *v) {
    real rows[MULTIPLIERS * N], gaps[ROOM(CLOSING)] = {0}, offsets[ROOM(ROLLING)] = {0}, residuals[MULTIPLIERS];
    constraints(estimatorTerms, q, gaps, rows);
    velocityConstraints(estimatorTerms, q, rows + CLOSING * N, offsets);
    for (int i = 0; i < MULTIPLIERS; i++) residuals[i] = dot(rows + i * N, v, N);
    for (int i = 0; i < ROLLING; i++) residuals[CLOSING + i] += offsets[i];
    for (int i = 0; i < MULTIPLIERS; i++) {
        real *row = rows + i * N, whole = dot(row, row, N);
        for (int j = 0; j < i; j++) {
            real along = dot(row, rows + j * N, N);
            subtractRow(rows + j * N, along, row);
            residuals[i] -= along * residuals[j];
            if (i < CLOSING) gaps[i] -= along * gaps[j];
        }
        real left = dot(row, row, N), scale = left > dependent * whole ? 1 / sqrt{{f}}(left) : 0;
        for (int k = 0; k < N; k++) row[k] *= scale;
        residuals[i] *= scale;
        subtractRow(row, residuals[i], v);
        if (i < CLOSING) {
            gaps[i] *= scale;
            subtractRow(row, gaps[i], q);
        }
    }
}
{{/constrained}}

/* ---- The estimator: a Kalman filter with tabulated gains, which runs ahead of the readings by the delay ---- */

/* Computes y at x = (q, v), and by how much x misses the readings that are finite. */
static void compare(const real *x, const real *readings, real *y, real *missed) {
    real readable[2 * N + OUTPUTS];
    copy(x, readable, 2 * N);
    outputs(estimatorTerms, x, x + N, readable + 2 * N);
    copy(readable + 2 * N, y, OUTPUTS);
    for (int i = 0; i < P; i++) missed[i] = isfinite(readings[i]) ? readings[i] - readable[sensorPlaces[i]] : 0;
}

static void storeBesidePath(Time t, const real *offset, real *x) {
    readPanels(&path, t, 0, 2 * N, x);
    for (int i = 0; i < 2 * N; i++) x[i] += offset[i];
}

/* Starts on the path, moved as little as the first readings ask. */
static void start({{name}}_state *state, Time t, const real *readings) {
    real onPath[2 * N], x[2 * N], y[OUTPUTS], missed[P];
    readPanels(&path, t, 0, 2 * N, onPath);
    copy(onPath, x, 2 * N);
    for (int iteration = 0; iteration < 8; iteration++) {
        compare(x, readings, y, missed);
        for (int i = 0; i < 2 * N; i++) x[i] += dot(startGain + i * P, missed, P);
{{#constrained}}
        project(x, x + N);
{{/constrained}}
    }
    for (int i = 0; i < 2 * N; i++) x[i] -= onPath[i];
    for (int j = 0; j <= WAITING; j++) storeBesidePath(t + j * period, x, state->coming + j * 2 * N);
    storeBesidePath(t + delay, x, state->estimate);
    readPanels(&path, t, PLANNED - M, M, state->drives);
    fill(state->estimate, 2 * N, 2 * N + M, 0);
    fill(state->added, 0, (WAITING + 1) * P, 0);
}

/* Corrects the estimate by the readings, and computes the outputs as the readings show them. */
static void correct({{name}}_state *state, Time t, const real *readings, real *y) {
    real gains[(2 * N + M + WAITING * P + OUTPUTS) * P], missed[P], innovation[P];
    const real *row = gains;
    readGains(&estimatorGains, t, gains);
    compare(state->coming, readings, y, missed);
    for (int i = 0; i < P; i++) innovation[i] = isfinite(readings[i]) ? missed[i] - state->added[i] : 0;
    for (int i = 0; i < 2 * N + M; i++, row += P) state->estimate[i] += dot(row, innovation, P);
    for (int i = 0; i < WAITING * P; i++, row += P) state->added[i] = state->added[P + i] + dot(row, innovation, P);
    for (int i = 0; i < OUTPUTS; i++, row += P) y[i] += dot(row, missed, P);
}

/* Predicts one period under a command. Returns whether the estimate is still finite. */
static int predict({{name}}_state *state, const real *command) {
    real force[M], x[2 * N], *q = x, *v = x + N, *newest = state->coming + WAITING * 2 * N;
    for (int i = 0; i < M; i++) {
        real behind = state->drives[i] - command[i];
        force[i] = command[i] + meanRemaining[i] * behind + state->estimate[2 * N + i];
        state->drives[i] = command[i] + remaining[i] * behind;
    }
    copy(state->estimate, x, 2 * N);
    for (int substep = 0; substep < SUBSTEPS; substep++) advance(q, v, force, (real) {{NAME}}_PERIOD / SUBSTEPS);
{{#constrained}}
    project(q, v);
{{/constrained}}
    copy(state->coming + 2 * N, state->coming, WAITING * 2 * N);
    for (int i = 0; i < N; i++) {
        real gained = (v[i] - state->estimate[N + i]) * early / (real) {{NAME}}_PERIOD;
        newest[i] = q[i] - early * (v[i] - gained / 2);
        newest[N + i] = v[i] - gained;
    }
    copy(x, state->estimate, 2 * N);
    return allFinite(state->estimate, 2 * N + M);
}
{{/estimator}}
{{#funnel}}

/* ---- The funnel law of Berger et al. The gains' derivatives come from arithmetic on Taylor series ---- */

/* From this share of a funnel on, the gain rises no further. */
static const real saturation = (real) 0.99;

/* Computes Taylor coefficients of phi, the reciprocal of a level's boundary. */
static void series(const Level *level, Time t, int count, real *phi) {
    if (level->table) {
        readPanels(level->table, t, 0, count, phi);
        phi[0] = larger(0, phi[0]);
        if (t < 0 || t > level->duration) fill(phi, 1, count, 0);
        return;
    }
    real seconds = larger(0, (real) t){{#float}} * (real) ({{NAME}}_PERIOD / {{ticks}}){{/float}};
    real decaying = level->start == level->end ? 0 : (level->start - level->end) * exp{{f}}(-level->rate * seconds);
    phi[0] = 1 / (decaying + level->end);
    for (int k = 1; k < count; k++) {
        real term = t < 0 ? 0 : decaying, sum = 0;
        for (int j = 1; j <= k; j++) {
            term *= -level->rate / (real) j;
            sum += term * phi[k - j];
        }
        phi[k] = -sum * phi[0];
    }
}

static real productTerm(const real *first, const real *second, int k) {
    real sum = 0;
    for (int j = 0; j <= k; j++) sum += first[j] * second[k - j];
    return sum;
}

/* Computes the series of e / (1 - phi^2 e^2). */
static void amplify(const real *error, const real *phi, int terms, real *pull) {
    real share[LEVELS] = {0}, room[LEVELS] = {0};
    int held = fabs{{f}}(error[0] * phi[0]) > saturation;
    for (int k = 0; k < terms; k++) {
        share[k] = productTerm(error, phi, k);
        real square = held ? (k == 0 ? saturation * saturation : 0) : productTerm(share, share, k), rest = error[k];
        room[k] = (real) (k == 0) - square;
        for (int j = 1; j <= k; j++) rest -= room[j] * pull[k - j];
        pull[k] = rest / room[0];
    }
}

/* Takes one new output's error up through the levels, and notes the largest share of a funnel on the way. */
static real climb(real *error, int length, const real *phi, real *largest) {
    real pull[LEVELS] = {0};
    for (int level = 0; level < length - 1; level++) {
        int terms = length - 1 - level;
        *largest = larger(*largest, fabs{{f}}(error[0]) * phi[level * LEVELS]);
        amplify(error, phi + level * LEVELS, terms, pull);
        for (int k = 0; k < terms; k++) error[k] = (real) (k + 1) * error[k + 1] + levels[level].gain * pull[k];
    }
    return error[0];
}

/* Returns whether every error is inside its funnel. */
static int applyFeedback(
    Time t, const real *x, const real *planned, const real *surplus, const real *steady, real *feedback) {
    real targets[TARGETS], phi[LEVELS * LEVELS] = {0}, form[2 * N], error[LEVELS] = {0}, last[M], largest = 0;
    readPanels(&funnelTargets, t, 0, TARGETS, targets);
    for (int level = 0; level < LEVELS; level++) {
        series(&levels[level], t, level < LEVELS - 1 ? LEVELS - 1 - level : 1, phi + level * LEVELS);
    }
    normalForm(lawTerms, x, x + N, form);
{{#relative}}
    real rows[ROWS * WIDTH], slip[N], relativeForm[2 * N];
    readPanels(&funnelRows, t, 0, ROWS * WIDTH, rows);
    for (int i = 0; i < N; i++) slip[i] = x[N + i] - planned[N + i];
    normalForm(lawTerms, x, slip, relativeForm);
    copy(relativeForm + 2 * N - {{internalCount}}, form + 2 * N - {{internalCount}}, {{internalCount}});
{{/relative}}
{{^relative}}
    const real *rows = funnelRows;
    (void) planned;
{{/relative}}
    (void) surplus;
    for (int chain = 0, row = 0; chain < M; chain++) {
        real factorial = 1;
        for (int k = 0; k < chainLengths[chain]; row++, factorial *= (real) ++k) {
            error[k] = (dot(rows + row * WIDTH, form + FIRST_COLUMN, WIDTH) - targets[row]) / factorial;
        }
        if (shifted[chain]) error[0] += steady[chain];
        last[chain] = climb(error, chainLengths[chain], phi, &largest);
    }
    real ratio = sqrt{{f}}(dot(last, last, M)) * phi[(LEVELS - 1) * LEVELS], held = smaller(ratio, saturation);
    real gain = levels[LEVELS - 1].gain / (1 - held * held) * (ratio > saturation ? saturation / ratio : 1);
    for (int i = 0; i < M; i++) last[i] = gain * last[i] + (shifted[i] ? 0 : steady[i]);
    for (int i = 0; i < M; i++) feedback[i] = -{{#decoupling}}dot(targets + ROWS + i * M, last, M){{/decoupling}}{{^decoupling}}last[i]{{/decoupling}};
    return larger(largest, ratio) < 1;
}
{{/funnel}}
{{^funnel}}

/* ---- The linear-quadratic regulator about the path ---- */

static int applyFeedback(
    Time t, const real *x, const real *planned, const real *surplus, const real *steady, real *feedback) {
    real gains[M * (2 * N + M)], deviation[2 * N + M];
    readGains(&lqrGains, t, gains);
    for (int i = 0; i < 2 * N; i++) deviation[i] = planned[i] - x[i];
    for (int i = 0; i < M; i++) deviation[2 * N + i] = -surplus[i];
    for (int i = 0; i < M; i++) feedback[i] = dot(gains + i * (2 * N + M), deviation, 2 * N + M) - steady[i];
    return 1;
}
{{/funnel}}

/* ---- The step ---- */

/* The feedforward is read ahead, to make up for hold, delay and lag. */
static void lookUpPlan(Time t, real *planned, real *feedforward) {
    readPanels(&path, t + delay, 0, PLANNED, planned);
    copy(planned + PLANNED - M, feedforward, M);
    for (int i = 0; i < M; i++) {
        if (advances[i] > 0) readPanels(&path, t + advances[i], PLANNED - M + i, 1, feedforward + i);
    }
}

/* Returns whether a command was clipped. */
static int addAndClip(const real *feedforward, const real *feedback, real *u) {
    int clipped = 0;
    for (int i = 0; i < M; i++) {
        real wanted = feedforward[i] + feedback[i];
        u[i] = larger(-limits[i], smaller(limits[i], wanted));
        clipped |= fabs{{f}}(wanted) > limits[i];
    }
    return clipped;
}
{{#integral}}

static void weighIntegrals(const {{name}}_state *state, Time t, real *steady) {
    real gains[M * INTEGRALS];
    readGains(&integralGains, t, gains);
    for (int i = 0; i < M; i++) steady[i] = dot(gains + i * INTEGRALS, state->integrals, INTEGRALS);
}

static void integrate({{name}}_state *state, Time t, const real *y) {
    real error[OUTPUTS], rate[INTEGRALS];
    readPanels(&path, t, 2 * N, OUTPUTS, error);
    for (int i = 0; i < OUTPUTS; i++) error[i] = y[i] - error[i];
    for (int i = 0; i < INTEGRALS; i++) rate[i] = dot(integralMix + i * OUTPUTS, error, OUTPUTS);
    if (!allFinite(rate, INTEGRALS)) return;
    for (int i = 0; i < INTEGRALS; i++) state->integrals[i] += (real) {{NAME}}_PERIOD * rate[i];
}
{{/integral}}

void {{name}}_reset({{name}}_state *state) {
    unsigned char *bytes = (unsigned char *) state;
    for (unsigned long i = 0; i < sizeof *state; i++) bytes[i] = 0;
}

int {{name}}_step({{name}}_state *state, const real *sensors, real *u) {
    Time t = firstStep + (Time) state->steps * period;
    real planned[PLANNED], feedforward[M], feedback[M], surplus[M] = {0}, steady[M] = {0};
    int status = allFinite(sensors, P) ? 0 : {{NAME}}_BAD_READING;
    lookUpPlan(t, planned, feedforward);
{{#correction}}
    /* The other stages see neither what a learnt correction adds to the readings, nor what it adds to the commands. */
    real learnt[P + M], seen[P];
    readPanels(&correction, t, 0, P + M, learnt);
    for (int i = 0; i < P; i++) seen[i] = sensors[i] - learnt[i];
    for (int i = 0; i < M; i++) feedforward[i] += learnt[P + i];
    sensors = seen;
{{/correction}}
{{#estimator}}
    real y[OUTPUTS];
    const real *x = state->estimate;
    if (!state->running) start(state, t, sensors);
    correct(state, t, sensors, y);
    for (int i = 0; i < M; i++) surplus[i] = state->drives[i] + x[2 * N + i] - planned[PLANNED - M + i];
{{/estimator}}
{{^estimator}}
    const real *x = sensors;
{{#integral}}
    real y[OUTPUTS];
    outputs(lawTerms, x, x + N, y);
{{/integral}}
{{/estimator}}
{{#integral}}
    weighIntegrals(state, t + delay, steady);
{{/integral}}
    int inside = applyFeedback(t + delay, x, planned, surplus, steady, feedback);
{{#estimator}}
    for (int i = 0; i < M; i++) feedback[i] -= x[2 * N + i];
{{/estimator}}
    int finite = allFinite(feedback, M);
    if (!finite) fill(feedback, 0, M, 0);
    state->clipped = addAndClip(feedforward, feedback, u);
{{#integral}}
    if (finite && inside && !state->clipped) integrate(state, t, y);
{{/integral}}
{{#estimator}}
    real command[M];
    for (int i = 0; i < M; i++) command[i] = u[i]{{#correction}} - learnt[P + i]{{/correction}};
    /* An estimate that has overflowed starts again from the next readings. */
    state->running = predict(state, command);
{{/estimator}}
    /* Every table has long ended when the count stops, which keeps time from overflowing. */
    if (state->steps < (int64_t) 1 << 38) state->steps++;
    return status | (!finite ? {{NAME}}_NO_FEEDBACK : !inside ? {{NAME}}_OUTSIDE_FUNNEL : 0);
}
