# The bench's cart-pole, but the motor pulls the cart through a belt of stiffness c.
format: 1
name: BeltCartPole

parameters: {mm: 0.3, mc: 0.7, mp: 0.2, l: 0.4, Ip: 0.01, g: 9.81, c: 1e5, e: 0.05*sqrt(c)}
coordinates: {motor: 0, x: 0, theta: 0}

lagrangian:
  kinetic: >-
    mm*der(motor)^2/2 + (mc + mp)*der(x)^2/2 + mp*l*cos(theta)*der(x)*der(theta) + (Ip + mp*l^2)*der(theta)^2/2
  potential: mp*g*l*cos(theta) + c*(motor - x)^2/2

forces:
  - {type: generalized, coordinate: motor, value: e*(der(x) - der(motor))}
  - {type: generalized, coordinate: x, value: e*(der(motor) - der(x))}

inputs: {force: motor}
outputs: {position: x}
