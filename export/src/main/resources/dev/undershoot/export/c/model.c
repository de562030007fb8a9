{{>c/preamble.c}}
{{>c/arithmetic.c}}
{{kernels}}{{#solves}}{{>c/solver.c}}{{/solves}}

#define PARAMETERS {{parameterCount}}
#define TERMS {{termCount}}
#define REDUNDANT {{redundantCount}}

const real {{name}}_starting_pose[N] = {{startingPose}};

static real largest(const real *values, long count) {
    real most = 0;
    for (long i = 0; i < count; i++) most = larger(most, fabs{{f}}(values[i]));
    return most;
}

static int update({{name}}_instance *model) {
    resolve(model->given, model->parameters);
    parameterTerms(model->parameters, model->terms + 1);
    return allFinite(model->parameters, PARAMETERS) && isfinite(largest(model->terms, TERMS));
}

void {{name}}_init({{name}}_instance *model) {
    fill(model->given, 0, ROOM(PARAMETERS), (real) NAN);
    model->terms[0] = 1 / (real) {{frictionSpeed}};
    update(model);
}

int {{name}}_set_parameters({{name}}_instance *model, const real *values) {
    real before[ROOM(PARAMETERS)];
    copy(model->given, before, ROOM(PARAMETERS));
    copy(values, model->given, PARAMETERS);
    if (update(model)) return 0;
    copy(before, model->given, ROOM(PARAMETERS));
    update(model);
    return 1;
}

int {{name}}_set_parameter({{name}}_instance *model, int parameter, real value) {
    real values[ROOM(PARAMETERS)];
    if (parameter < 0 || parameter >= PARAMETERS) return 1;
    copy(model->given, values, ROOM(PARAMETERS));
    values[parameter] = value;
    return {{name}}_set_parameters(model, values);
}
{{#friction}}

int {{name}}_set_friction_speed({{name}}_instance *model, real speed) {
    if (!(speed > 0 && isfinite(1 / speed))) return 1;
    model->terms[0] = 1 / speed;
    return 0;
}
{{/friction}}

void {{name}}_mass_matrix(const {{name}}_instance *model, const real *q, real *mass) {
    massMatrix(model->terms, q, mass);
}

void {{name}}_forces(const {{name}}_instance *model, const real *q, const real *v, real *f) {
    forces(model->terms, q, v, f);
}

void {{name}}_input_matrix(const {{name}}_instance *model, const real *q, real *b) {
    inputMatrix(model->terms, q, b);
}

void {{name}}_constraints(const {{name}}_instance *model, const real *q, real *g, real *jacobian) {
    constraints(model->terms, q, g, jacobian);
}

void {{name}}_velocity_constraints(const {{name}}_instance *model, const real *q, real *jacobian, real *offset) {
    velocityConstraints(model->terms, q, jacobian, offset);
}

void {{name}}_constraint_bias(const {{name}}_instance *model, const real *q, const real *v, real *bias) {
    constraintBias(model->terms, q, v, bias);
}

void {{name}}_outputs(const {{name}}_instance *model, const real *q, const real *v, real *y) {
    outputs(model->terms, q, v, y);
}

void {{name}}_body_poses(const {{name}}_instance *model, const real *q, real *poses) {
    bodyPoses(model->terms, q, poses);
}

void {{name}}_inverse_dynamics(const {{name}}_instance *model, const real *q, const real *v, const real *a, real *force) {
    inverseDynamics(model->terms, q, v, a, force);
}

/* Each column of a Jacobian is the derivative in the direction of one entry of (q, v). */
static void aim(real *direction, long column) {
    fill(direction, 0, 2 * N, 0);
    direction[column] = 1;
}

static void setColumn(real *by_q, real *by_v, long column, const real *values, long count) {
    for (long i = 0; i < count; i++) (column < N ? by_q : by_v)[i * N + column % N] = values[i];
}

void {{name}}_output_jacobians(const {{name}}_instance *model, const real *q, const real *v, real *by_q, real *by_v) {
    real direction[2 * N], change[ROOM(OUTPUTS)] = {0};
    for (long column = 0; column < 2 * N; column++) {
        aim(direction, column);
        outputTangent(model->terms, q, v, direction, direction + N, change);
        setColumn(by_q, by_v, column, change, OUTPUTS);
    }
}

void {{name}}_inverse_dynamics_jacobians(
    const {{name}}_instance *model, const real *q, const real *v, const real *a, real *by_q, real *by_v) {
    static const real none[ROOM(MULTIPLIERS + M)] = {0};
    real direction[2 * N], change[N + 2 * MULTIPLIERS];
    for (long column = 0; column < 2 * N; column++) {
        aim(direction, column);
        dynamicsTangent(model->terms, q, v, a, none, none, direction, direction + N, change);
        setColumn(by_q, by_v, column, change, N);
    }
}

int {{name}}_forward_dynamics({{name}}_instance *model, const real *q, const real *v, const real *u, real *a, real *multipliers) {
    real own[ROOM(MULTIPLIERS)] = {0};
{{#calls.forwardDynamics}}
    forwardDynamics(model->terms, q, v, u, a, own);
{{/calls.forwardDynamics}}
{{^calls.forwardDynamics}}
    solveDynamics(model->terms, q, v, u, a, own, model->work);
{{/calls.forwardDynamics}}
    if (multipliers) copy(own, multipliers, MULTIPLIERS);
    return !(allFinite(a, N) && allFinite(own, MULTIPLIERS));
}

int {{name}}_forward_dynamics_jacobians(
    {{name}}_instance *model, const real *q, const real *v, const real *u, real *by_q, real *by_v, real *by_u) {
{{#calls.forwardDynamicsJacobians}}
    forwardDynamicsJacobians(model->terms, q, v, u, by_q, by_v, by_u);
{{/calls.forwardDynamicsJacobians}}
{{^calls.forwardDynamicsJacobians}}
    /* By the implicit function theorem, each column costs one tangent and one solve with the same factors. */
    real a[N], multipliers[ROOM(MULTIPLIERS)] = {0}, direction[2 * N], change[N + 2 * MULTIPLIERS];
    solveDynamics(model->terms, q, v, u, a, multipliers, model->work);
    if (!allFinite(a, N)) return 1;
    for (long column = 0; column < 2 * N; column++) {
        aim(direction, column);
        dynamicsTangent(model->terms, q, v, a, multipliers, u, direction, direction + N, change);
        for (long i = 0; i < N; i++) change[i] = -change[i];
        solve(model->work, 0, change, change + N);
        setColumn(by_q, by_v, column, change, N);
    }
    for (long column = 0; column < M; column++) {
        for (long i = 0; i < N; i++) change[i] = model->work[inputsAt + i * M + column];
        fill(change, N, N + MULTIPLIERS, 0);
        solve(model->work, 0, change, change + N);
        for (long i = 0; i < N; i++) by_u[i * M + column] = change[i];
    }
{{/calls.forwardDynamicsJacobians}}
    return !(allFinite(by_q, 1L * N * N) && allFinite(by_v, 1L * N * N) && allFinite(by_u, 1L * N * M));
}

{{#constrained}}
/* Newton's method, in the metric of M. It ends once a step is below this share of q. */
static const real converged = (real) {{#float}}2e-6{{/float}}{{^float}}1e-11{{/float}};

/* A row with less than this share left is not corrected: that would magnify more rounding than it removes drift. */
static const real unresolved = (real) {{#float}}1e-4{{/float}}{{^float}}1e-9{{/float}};

/* A constraint that is still open by this share cannot be met. */
static const real unmet = (real) {{#float}}1e-3{{/float}}{{^float}}1e-7{{/float}};

static int project({{name}}_instance *model, real *q, real *v) {
    real residuals[ROOM(MULTIPLIERS + REDUNDANT)] = {0}, correction[N], gap = 0;
    int done = 0;
    for (int iteration = 0; !done; iteration++) {
        if (iteration == 30 || !factorMass(model->terms, q, model->work, residuals)) return 0;
        gap = largest(residuals + ROLLING, CLOSING);
        factorRows(model->work, ROLLING, unresolved);
        fill(correction, 0, N, 0);
        solve(model->work, ROLLING, correction, residuals + ROLLING);
        for (long i = 0; i < N; i++) q[i] += correction[i];
        done = largest(correction, N) <= converged * (1 + largest(q, N));
    }
    fill(residuals, ROLLING, MULTIPLIERS, 0);
    for (long i = 0; i < MULTIPLIERS; i++) {
        for (long k = 0; k < N; k++) residuals[i] += model->work[rowsAt + i * N + k] * v[k];
    }
    factorRows(model->work, 0, unresolved);
    fill(correction, 0, N, 0);
    solve(model->work, 0, correction, residuals);
    for (long i = 0; i < N; i++) v[i] += correction[i];
    /* Other parameters may make a constraint bind that was redundant when the equations were derived. */
    redundantConstraints(model->terms, q, v, residuals);
    return larger(gap, largest(residuals, REDUNDANT)) <= unmet * (1 + largest(q, N) + largest(v, N));
}

{{/constrained}}
int {{name}}_project({{name}}_instance *model, real *q, real *v) {
{{#constrained}}
    real x[2 * N];
    copy(q, x, N);
    copy(v, x + N, N);
    if (!project(model, x, x + N) || !allFinite(x, 2 * N)) return 1;
    copy(x, q, N);
    copy(x + N, v, N);
    return 0;
{{/constrained}}
{{^constrained}}
    (void) model;
    return !(allFinite(q, N) && allFinite(v, N));
{{/constrained}}
}

int {{name}}_state_rate({{name}}_instance *model, const real *x, const real *u, real *rate) {
    real q[N];
    copy(x, q, N);
    copy(x + N, rate, N);
    int off = {{name}}_project(model, q, rate);
    return {{name}}_forward_dynamics(model, q, rate, u, rate + N, 0) | off;
}
