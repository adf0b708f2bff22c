// Expression trees, as handbook/algebra/tree.py defines them.

const OPERATORS = {
  neg: (x) => -x,
  sqrt: Math.sqrt,
  max: Math.max,
  "/": (x, y) => x / y,
  "^": (x, y) => x ** y,
  "//": (x, y) => Math.floor(x / y),
  "%": (x, y) => x - y * Math.floor(x / y),
  "=": (x, y) => Number(x === y),
};

export function value(tree, known) {
  if (typeof tree === "number") return tree;
  if (typeof tree === "string") return known[tree];
  switch (tree[0]) {
    case "+":
    case "*": {
      let result = value(tree[1], known);
      for (let k = 2; k < tree.length; k++) {
        result = tree[0] === "+" ? result + value(tree[k], known) : result * value(tree[k], known);
      }
      return result;
    }
    case "decimal":
      return Number(tree[1]);
    case "cases":
      return value(chosenCase(tree, known), known);
    case "sum": {
      const inner = { ...known, i: value(tree[1], known) };
      let total = 0;
      for (const last = value(tree[2], known); inner.i <= last; inner.i++) total += value(tree[3], inner);
      return total;
    }
    default:
      return OPERATORS[tree[0]](value(tree[1], known), tree.length > 2 ? value(tree[2], known) : undefined);
  }
}

function chosenCase(cases, known) {
  return cases.slice(1).find(([, condition]) => value(condition, known))[2];
}

/** The tree with every choice by cases decided. */
export function decided(tree, known) {
  if (!Array.isArray(tree)) return tree;
  if (tree[0] === "cases") return decided(chosenCase(tree, known), known);
  return tree[0] === "sum" ? tree : tree.map((part) => decided(part, known));
}
