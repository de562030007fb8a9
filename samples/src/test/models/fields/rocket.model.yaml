# A lander in a vertical plane. Its engine swivels below the centre of mass: one force along the body, and one across.
format: 1
name: Lander
parameters: {m: 25000, J: 3e6, arm: 15, g: 9.81}
coordinates: [x, z, tilt]
lagrangian:
  kinetic: m*(der(x)^2 + der(z)^2)/2 + J*der(tilt)^2/2
  potential: m*g*z
inputs:
  thrust: {x: sin(tilt), z: cos(tilt)}
  side: {x: cos(tilt), z: -sin(tilt), tilt: -arm}
outputs: {x: x, z: z}
