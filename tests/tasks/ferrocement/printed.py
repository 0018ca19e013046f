"""The meshes of SNiP 2.03.03-85, typed from its appendix 2."""

MESHES = {
    # The cell and the wire in mm, and μ of one layer in 1 cm of thickness.
    "6-0.7": (6, 0.7, 0.0058),
    "7-0.7": (7, 0.7, 0.0050),
    "8-0.7": (8, 0.7, 0.0044),
    "8-1.2": (8, 1.2, 0.0123),
    "9-1.0": (9, 1.0, 0.0078),
    "10-1.0": (10, 1.0, 0.0071),
    "12-1.2": (12, 1.2, 0.0086),
    "12.5-0.5": (12.5, 0.5, 0.0014),
}


def mesh_ratio(mesh, layers, thickness):
    return layers * MESHES[mesh][2] * 10 / thickness
