"""M and f by SymPy's physics.mechanics and cse, for the table of links that Arm.java writes.

Prints the seconds until cse is done, the number of operations, and the acceleration at the first state.
"""
import sys
import time

START = time.monotonic()

import sympy
from sympy.physics import mechanics


def exact(number):
    """Lets SymPy drop the zeros and ones of a right angle, as someone writing the model by hand would."""
    return round(number) if abs(number - round(number)) < 1e-15 else number


def derive(links, q, v):
    world = mechanics.ReferenceFrame("world")
    frame, origin = world, mechanics.Point("origin")
    origin.set_vel(world, 0)
    bodies, loads = [], []
    for i, link in enumerate(links):
        rotation, at, axis, mass, centre, inertia, damping = (
            link[0:9], link[9:12], link[12:15], link[15], link[16:19], link[19:28], link[28])
        joint = origin.locatenew(f"joint{i}", mechanics.Vector([(sympy.Matrix(at), frame)]))
        joint.v2pt_theory(origin, world, frame)
        mount = frame.orientnew(f"mount{i}", "DCM", sympy.Matrix(3, 3, rotation))
        mount.set_ang_vel(frame, 0)
        direction = mechanics.Vector([(sympy.Matrix(axis), mount)])
        child = mount.orientnew(f"link{i}", "Axis", (q[i], direction))
        child.set_ang_vel(mount, mechanics.Vector([(v[i] * sympy.Matrix(axis), child)]))
        point = joint.locatenew(f"centre{i}", mechanics.Vector([(sympy.Matrix(centre), child)]))
        point.v2pt_theory(joint, world, child)
        tensor = mechanics.inertia(child, *(inertia[k] for k in (0, 4, 8, 1, 5, 2)))
        bodies.append(mechanics.RigidBody(f"body{i}", point, child, mass, (tensor, point)))
        loads.append((point, -9.81 * mass * world.z))
        frame, origin = child, joint
    method = mechanics.KanesMethod(world, q, v, kd_eqs=[x.diff() - y for x, y in zip(q, v)])
    method.kanes_equations(bodies, loads)
    friction = sympy.Matrix([link[28] * speed for link, speed in zip(links, v)])
    return sympy.cse([method.mass_matrix, method.forcing - friction])


def read_numbers(path):
    with open(path) as file:
        return [float(word) for word in file.read().split()]


def main():
    state = read_numbers(sys.argv[1])
    table = [exact(number) for number in read_numbers(sys.argv[2])]
    n = table[0]
    q, v = mechanics.dynamicsymbols(f"q:{n}"), mechanics.dynamicsymbols(f"v:{n}")
    terms, (mass, forces) = derive([table[1 + 29 * i : 30 + 29 * i] for i in range(n)], q, v)
    seconds = time.monotonic() - START
    operations = sum(sympy.count_ops(x) for x in [value for _, value in terms] + list(mass) + list(forces))
    values = {symbol: sympy.Float(value) for symbol, value in zip(q + v, state)}
    for symbol, value in terms:
        values[symbol] = value.xreplace(values)
    acceleration = mass.xreplace(values).LUsolve(forces.xreplace(values) + sympy.Matrix(state[2 * n : 3 * n]))
    print(seconds, operations, *acceleration)


main()
