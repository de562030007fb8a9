# Every function, and names that C, XML and Python would trip over.
name: Awkward
parameters: {lambda: 2, self: 0.5, α: 0.3, alpha: 0.4, double: 1/(lambda - 1), K: 3, k: 1e-60, Fc: 0.1}
coordinates: {θ: 0.3, status: 0.2}
equations:
  mass: [[lambda + cos(θ), α], [α, self + double]]
  forces:
    - -K*sin(θ) + k*tan(θ) + asin(θ/2) - acos(status/2)*atan(der(θ)) + atan2(θ, status) + θ^alpha + min(θ, status) - max(der(θ), 0)
    - -sinh(status) - cosh(θ)*tanh(der(status)) + exp(θ)*log(2 + status) - sqrt(1 + θ^2)*abs(der(θ))
forces:
  - {type: friction, coordinate: status, value: Fc}
inputs: {int: θ}
outputs: {θ: θ, speed: θ*der(status)}
