"""Prints the error that each wrong use of an exported model raises."""
import typing

import numpy as np

import awkward

model = awkward.Model(lambda_=3, self_=1, parameters={"α": 0.1})
assert model.parameters["double"] == 0.5 and model.parameters["α"] == 0.1 and model.parameters["alpha"] == 0.4
assert awkward.COORDINATES == ("θ", "status")
assert typing.get_type_hints(model.mass_matrix).keys() == {"q", "return"}
strided = np.array([[0.0, 9], [1, 9]])[:, 0]
assert model.mass_matrix(q=strided).tolist() == model.mass_matrix({"status": 1, "θ": 0}).tolist() == [[4, 0.1], [0.1, 1.5]]

for use in (
    lambda: model.mass_matrix([1, 2, 3]),
    lambda: model.mass_matrix([[1, 2]]),
    lambda: model.mass_matrix({"status": 1}),
    lambda: model.forces([1, 0], {"x": 1}),
    lambda: model.forces([1, np.nan], [0, 0]),
    lambda: model.forces([1j, 0], [0, 0]),
    lambda: model.forward_dynamics([3, 0], [0, 0]),
    lambda: awkward.Model(lambda_=1),
    lambda: awkward.Model({"mass": 1}),
):
    try:
        use()
    except Exception as error:
        print(type(error).__name__, ascii(str(error)))
