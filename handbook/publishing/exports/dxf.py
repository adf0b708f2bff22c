"""One truss as a DXF drawing in metres, with a layer for each bar group and each load case."""

import io
import math

from ezdxf import units
from ezdxf.filemanagement import new
from ezdxf.math import Vec3

from handbook.model.truss.loading import LoadCases
from handbook.model.truss.structure import Structure


def dxf(structure: Structure) -> str:
    truss, document = structure.truss, new("R2010", units=units.M)
    space, joints = document.modelspace(), [Vec3(position) for position in structure.joints]
    size = min(structure.lengths) / 8

    def layer(name: str, colour: int, shown: bool = True) -> dict[str, str]:
        created = document.layers.add(name, color=colour)
        if not shown:
            created.off()
        return {"layer": name}

    groups = {group: layer(f"bars-{group}", 2 + place % 5) for place, group in enumerate(truss.scheme.bars)}
    for bar in truss.bars:
        space.add_line(joints[bar.start], joints[bar.end], dxfattribs=groups[bar.group])
    points, names, supports = layer("joints", 7), layer("joint-names", 8), layer("supports", 8)
    for name, joint in zip(truss.names, joints, strict=True):
        space.add_point(joint, dxfattribs=points)
        space.add_text(name, height=size / 2, dxfattribs=names).set_placement(joint + Vec3(size, size) / 4)
    # Supports and loads are polylines, so that a program that imports lines as members gets the bars alone.
    for link in truss.links:
        away = Vec3([-2 * size * part for part in link.vector(truss.dimension)])
        space.add_polyline3d([joints[link.joint], joints[link.joint] + away], dxfattribs=supports)
    for place, (load, case) in enumerate(LoadCases(structure).items()):
        arrows = layer(f"load-{load}", 1, shown=not place)
        for number, force in case.float_forces().items():
            if math.hypot(*force):
                space.add_polyline3d(_arrow(joints[number], Vec3(force).normalize(size)), dxfattribs=arrows)
    low, high = (Vec3([pick(axis) for axis in zip(*joints, strict=True)]) for pick in (min, max))
    document.set_modelspace_vport(1.2 * low.distance(high), center=low.lerp(high).vec2)
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue()


def _arrow(tip: Vec3, along: Vec3) -> list[Vec3]:
    aside = (along.orthogonal().replace(z=0) or Vec3(1, 0)).normalize(along.magnitude / 5)
    return [tip - 3 * along, tip, tip - along / 2 + aside, tip - along / 2 - aside, tip]
