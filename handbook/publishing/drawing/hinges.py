"""The joints at which a plane truss is hinged."""

from handbook.model.truss.model import Truss


def hinges(truss: Truss) -> list[int]:
    """Find the joints that alone join two parts of more than one bar, by Tarjan's search for cut vertices."""
    if truss.dimension != 2:
        return []
    neighbours: list[list[int]] = [[] for _ in truss.joints]
    for bar in truss.bars:
        neighbours[bar.start].append(bar.end)
        neighbours[bar.end].append(bar.start)
    order, lowest, sizes = {0: 0}, {0: 0}, dict.fromkeys(range(len(neighbours)), 1)
    stack, cuts = [(0, iter(neighbours[0]))], set()
    while stack:
        joint, onwards = stack[-1]
        other = next(onwards, None)
        if other in order:
            lowest[joint] = min(lowest[joint], order[other])
        elif other is not None:
            order[other] = lowest[other] = len(order)
            stack.append((other, iter(neighbours[other])))
        else:
            stack.pop()
            if not stack:
                break
            parent = stack[-1][0]
            lowest[parent] = min(lowest[parent], lowest[joint])
            sizes[parent] += sizes[joint]
            if lowest[joint] >= order[parent] and 1 < sizes[joint] < len(neighbours) - 2:
                cuts.add(parent)
    return sorted(cuts)
