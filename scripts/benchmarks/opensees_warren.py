"""The `warren` girder in OpenSeesPy, as its user would write it. It imports nothing of the handbook.

Arguments: forces or modes, n, the depth in m, and 1 for one more bar across each panel or else 0.
"""

import sys

import openseespy.opensees as ops

PANEL, MODULUS, AREA, MASS, LOAD = 4.0, 2.1e11, 30e-4, 1200.0, 30e3


def build(n: int, depth: float, crossed: bool) -> int:
    """Build the model and return the number of bars.

    Joints count along the span: L[i] is 2i + 1, and U[i] is 2i + 2.
    """
    ops.model("basic", "-ndm", 2, "-ndf", 2)
    for k in range(2 * n + 1):
        ops.node(k + 1, k * PANEL / 2, k % 2 * depth)
    ops.fix(1, 1, 1)
    ops.fix(2 * n + 1, 0, 1)
    bars = [(k, k + 3) for k in range(1, 2 * n - 2, 2) if crossed]
    bars += [(k, k + 2) for first in (1, 2) for k in range(first, 2 * n, 2)]
    bars += [(k, k + 1) for first in (1, 2) for k in range(first, 2 * n + 1, 2)]
    ops.uniaxialMaterial("Elastic", 1, MODULUS)
    for tag, (start, end) in enumerate(bars, 1):
        ops.element("Truss", tag, start, end, AREA, 1)
    return len(bars)


def main(task: str, n: int, depth: float, crossed: bool) -> list[float]:
    bars = build(n, depth, crossed)
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("ProfileSPD")  # quicker here than BandSPD and BandGeneral
    if task == "modes":
        for joint in range(2, 2 * n + 1):
            ops.mass(joint, 0.0, MASS)
        return [square**0.5 for square in ops.eigen(6)]
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for joint in range(3, 2 * n, 2):
        ops.load(joint, 0.0, -LOAD)
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    if ops.analyze(1):
        sys.exit("the analysis failed")
    return [ops.basicForce(tag)[0] for tag in range(1, bars + 1)]


if __name__ == "__main__":
    task, n, depth, crossed = sys.argv[1:]
    print("\n".join(map(str, main(task, int(n), float(depth), crossed == "1"))))
