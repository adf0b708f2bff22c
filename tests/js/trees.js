// Expression trees as the calculator evaluates and prints them. Python calls this.

import { decided, value } from "../../docs/js/formulas/tree.js";
import { equation } from "../../docs/js/ui/mathml.js";

export const evaluated = (tree) => value(tree, { n: 7 });

export const printed = (tree, room) => equation(room, decided(tree, { n: 7 })).textContent;
