// Written by scripts/operators.py from handbook/algebra/operators.py.

export const PRECEDENCE = {
  CONDITION: 1,
  SUM: 2,
  SERIES: 3,
  QUOTIENT: 4,
  PRODUCT: 5,
  POWER: 6,
  ENCLOSED: 7,
  ATOM: 8,
};

export const OPERATORS = new Map([
  ["+", { least: 1, most: Infinity, precedence: PRECEDENCE.SUM }],
  ["neg", { least: 1, most: 1, precedence: PRECEDENCE.SUM }],
  ["*", { least: 1, most: Infinity, precedence: PRECEDENCE.PRODUCT }],
  ["/", { least: 2, most: 2, precedence: PRECEDENCE.QUOTIENT }],
  ["^", { least: 2, most: 2, precedence: PRECEDENCE.POWER }],
  ["//", { least: 2, most: 2, precedence: PRECEDENCE.ENCLOSED }],
  ["%", { least: 2, most: 2, precedence: PRECEDENCE.SUM }],
  ["sqrt", { least: 1, most: 1, precedence: PRECEDENCE.ENCLOSED }],
  ["max", { least: 2, most: Infinity, precedence: PRECEDENCE.ENCLOSED }],
  ["=", { least: 2, most: 2, precedence: PRECEDENCE.CONDITION }],
  ["decimal", { least: 1, most: 1, precedence: PRECEDENCE.ATOM }],
  ["cases", { least: 1, most: Infinity, precedence: PRECEDENCE.ENCLOSED }],
  ["if", { least: 2, most: 2, precedence: PRECEDENCE.CONDITION }],
  ["sum", { least: 3, most: 3, precedence: PRECEDENCE.SERIES }],
  ["!=", { least: 2, most: 2, precedence: PRECEDENCE.CONDITION }],
  ["<", { least: 2, most: 2, precedence: PRECEDENCE.CONDITION }],
  ["and", { least: 1, most: Infinity, precedence: PRECEDENCE.CONDITION }],
  ["or", { least: 1, most: Infinity, precedence: PRECEDENCE.CONDITION }],
]);
