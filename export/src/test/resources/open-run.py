"""Uses an exported model as a SciPy user would. Prints the state at the end of an open run, and the loop's gap there."""
import numpy as np
from scipy.integrate import solve_ivp

import arm

model = arm.Model(m3=4.1)
start = model.assemble(q={"s1": 0.02, "s2": 0.01, "gamma": 0.1}, v={"s1": 0, "s2": 0.1, "gamma": 0})
run = solve_ivp(lambda t, x: model.state_rate(x, u={"u2": -2 * t, "u1": np.sin(3 * t)}), (0, 1), start, rtol=1e-10, atol=1e-12)
assert run.success
print(*run.y[:, -1], np.abs(model.constraints(q=run.y[:5, -1])[0]).max())
