# %% [markdown]
# # Derive a formula
#
# The handbook finds its formulas by induction: solve the truss exactly for one $n$ after another, and find
# the rule that the coefficients follow. Here that is done step by step with the [Python API](../api.md),
# for the deflection of an arched truss under a uniform load.

# %%
import sympy
from IPython.display import display

import handbook

arch = handbook.load("arched-cross-lattice")
arch

# %% [markdown]
# ## 1. Solve one truss
#
# Joint equilibrium gives the force $S$ in each bar. These are the forces for $n = 1$, in units of $P$.

# %%
arch.truss(n=1).force_diagram("uniform")

# %% [markdown]
# With the forces $s$ from a unit load at the joint $C$, the Maxwell–Mohr sum gives the deflection:
#
# $$\Delta = \sum \frac{S\,s\,l}{EF}$$
#
# `exact` forms this sum in symbols. The lengths of the braces are $c = \sqrt{a^2 + h^2}$ and
# $d = \sqrt{a^2 + 9h^2}$.

# %%
for n in (1, 2, 3):
    display(sympy.factor(arch.exact("deflection.uniform", n)))

# %% [markdown]
# ## 2. Collect the coefficients
#
# Every solution has the form $P(C_1 a^3 + C_2 c^3 + C_3 d^3 + C_4 h^3)/(h^2 EF)$. Only the four numbers
# change with $n$.

# %%
a, c, d, h, E, F, P = sympy.symbols("a c d h E F P")
unit = P / (h**2 * E * F)


def numerator(n: int) -> sympy.Expr:
    return sympy.expand(arch.exact("deflection.uniform", n) / unit)


solved = {n: numerator(n) for n in arch.valid_n(18)}
sequences = {length: {n: solved[n].coeff(length**3) for n in solved} for length in (a, c, d, h)}
for length, terms in sequences.items():
    print(length, list(terms.values())[:5])

# %% [markdown]
# ## 3. Find the rule
#
# `fit` looks for a ratio of polynomials on each residue class of $n$. It accepts one only if that predicts
# four terms that it has not used. Too few terms are an error, never a guess:

# %%
try:
    handbook.fit({n: sequences[a][n] for n in range(1, 9)})
except handbook.NoClosedFormError as error:
    print(error)

# %% [markdown]
# Eighteen are enough.

# %%
rules = {length: handbook.fit(terms) for length, terms in sequences.items()}
for number, rule in enumerate(rules.values(), 1):
    display(sympy.Eq(sympy.Symbol(f"C_{number}"), sympy.factor(rule)))

# %% [markdown]
# ## 4. Test it far from the fit
#
# The rule must equal the exact solution of trusses that are much longer than any it has seen.

# %%
general = sum(rule * length**3 for length, rule in rules.items())
for n in (100, 101):
    difference = sympy.expand(general.subs("n", n) - numerator(n))
    assert difference == 0
    print(f"n = {n}: the difference is {difference}")

# %% [markdown]
# ## 5. Compare with the handbook
#
# Agreement at many $n$ is evidence. The handbook goes on to [prove](../proof.md) its formula for all $n$.

# %%
formula = arch.formula("deflection.uniform")
ours = (unit * general).subs(formula.lengths)
assert sympy.expand(ours - formula.expression) == 0
print(f"The same; {formula.status} for {formula.holds_for}.")
formula
