
/*
 * Solves M x - C' nu = f, C x + c = 0 by LDL' factors of M and of C M^-1 C', where C stacks the velocity constraints on
 * the position constraints. The matrices lie in one work array, at these places.
 */
static const long massAt = 0;
static const long rowsAt = 1L * N * N;
static const long mobilityAt = 1L * N * (N + MULTIPLIERS);
static const long schurAt = 1L * N * (N + 2 * MULTIPLIERS);

/* Leaves L below the diagonal and 1/D on it. A row with less than the share `least` left is left out: 1/D is 0. */
static int decompose(real *a, long size, real least) {
    int definite = 1;
    for (long i = 0; i < size; i++) {
        real diagonal = a[i * size + i], pivot = diagonal;
        for (long j = 0; j < i; j++) {
            real sum = a[i * size + j];
            for (long k = 0; k < j; k++) sum -= a[k * size + i] * a[j * size + k];
            a[j * size + i] = sum;
            a[i * size + j] = sum * a[j * size + j];
            pivot -= sum * a[i * size + j];
        }
        int kept = pivot > 0 && pivot > least * diagonal;
        a[i * size + i] = kept ? 1 / pivot : 0;
        definite &= kept;
    }
    return definite;
}

static void substitute(const real *factor, long size, real *x) {
    for (long i = 1; i < size; i++) {
        for (long k = 0; k < i; k++) x[i] -= factor[i * size + k] * x[k];
    }
    for (long i = size - 1; i >= 0; i--) {
        x[i] *= factor[i * size + i];
        for (long k = i + 1; k < size; k++) x[i] -= factor[k * size + i] * x[k];
    }
}

/* Factors M at a pose, and gives (j, g). Returns whether M is positive definite. */
static int factorMass(const real *terms, const real *q, real *work, real *residuals) {
    massMatrix(terms, q, work + massAt);
    velocityConstraints(terms, q, work + rowsAt, residuals);
    constraints(terms, q, residuals + ROLLING, work + rowsAt + 1L * ROLLING * N);
    int definite = decompose(work + massAt, N, {{noise}});
    copy(work + rowsAt, work + mobilityAt, 1L * MULTIPLIERS * N);
    for (long i = 0; i < MULTIPLIERS; i++) substitute(work + massAt, N, work + mobilityAt + i * N);
    return definite;
}

/* Factors the rows of C from `first` on. */
static void factorRows(real *work, long first, real least) {
    const real *rows = work + rowsAt + first * N, *mobility = work + mobilityAt + first * N;
    long count = MULTIPLIERS - first;
    for (long i = 0; i < count; i++) {
        for (long j = 0; j <= i; j++) {
            real sum = 0;
            for (long k = 0; k < N; k++) sum += mobility[i * N + k] * rows[j * N + k];
            work[schurAt + i * count + j] = sum;
        }
    }
    decompose(work + schurAt, count, least);
}

/* Overwrites f with x, and c with nu. */
static void solve(const real *work, long first, real *force, real *bias) {
    const real *rows = work + rowsAt + first * N, *mobility = work + mobilityAt + first * N;
    long count = MULTIPLIERS - first;
    substitute(work + massAt, N, force);
    for (long i = 0; i < count; i++) {
        real sum = bias[i];
        for (long k = 0; k < N; k++) sum += rows[i * N + k] * force[k];
        bias[i] = -sum;
    }
    substitute(work + schurAt, count, bias);
    for (long i = 0; i < count; i++) {
        for (long k = 0; k < N; k++) force[k] += mobility[i * N + k] * bias[i];
    }
}
{{#solvesDynamics}}

static const long inputsAt = 1L * N * (N + 2 * MULTIPLIERS) + 1L * MULTIPLIERS * MULTIPLIERS;

/* Forward dynamics by loops. It leaves the factors and B in the work array. */
static void solveDynamics(
    const real *terms, const real *q, const real *v, const real *u, real *a, real *multipliers, real *work) {
    int definite = factorMass(terms, q, work, multipliers);
    factorRows(work, 0, {{noise}});
    forces(terms, q, v, a);
    inputMatrix(terms, q, work + inputsAt);
    for (long i = 0; i < N; i++) {
        for (long k = 0; k < M; k++) a[i] += work[inputsAt + i * M + k] * u[k];
    }
    constraintBias(terms, q, v, multipliers);
    solve(work, 0, a, multipliers);
    if (!definite) {
        fill(a, 0, N, (real) NAN);
        fill(multipliers, 0, MULTIPLIERS, (real) NAN);
    }
}
{{/solvesDynamics}}
