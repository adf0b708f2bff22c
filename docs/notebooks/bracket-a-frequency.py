# %% [markdown]
# # Bracket a frequency
#
# Dunkerley's formula is short, and always low. Two longer formulas close in on the first frequency from both
# sides. All three are for equal masses that move vertically only. This notebook uses the
# [Python API](../api.md) to compare them with the eigenvalues, and then sizes a frame that can also sway.

# %%
import math

import matplotlib.pyplot as plt

import handbook

frame = handbook.load("equilateral-frame")
values = {"a": "2 m", "f": "1 m", "E": "200 GPa", "F": "25 cm2", "m": "400 kg"}
frame.truss(n=4, **values).mode_shape(1)

# %% [markdown]
# ## Dunkerley's bound
#
# Let $B$ be the flexibility matrix at the masses. Its eigenvalues are $1/(m\omega^2)$, so its trace is at
# least the largest of them. That gives a lower bound:

# %%
frame.formula("frequency.dunkerley")

# %% [markdown]
# ## The interval
#
# The trace of $B^2$ gives the largest eigenvalue more weight, and so a closer lower bound. Rayleigh's
# quotient gives an upper one. [The method](../method.md) defines both.

# %%
numbers = frame.calc(n=4, **values)
first = frame.truss(n=4, **values).spectrum()[0]
assert numbers["frequency.dunkerley"] <= numbers["frequency.lower"] <= first <= numbers["frequency.upper"]

print(f"Dunkerley    {numbers['frequency.dunkerley']:.4f} rad/s")
print(f"lower bound  {numbers['frequency.lower']:.4f} rad/s")
print(f"eigenvalue   {first:.4f} rad/s")
print(f"upper bound  {numbers['frequency.upper']:.4f} rad/s")

# %% [markdown]
# ## The error over n

# %% alt="The relative error of the three bounds against n, on a logarithmic scale"
ns = frame.valid_n(16)
true = {n: frame.truss(n=n, **values).spectrum()[0] for n in ns}
bounds = {n: frame.calc(n=n, **values) for n in ns}

figure, axes = plt.subplots(figsize=(5, 3.4), dpi=150)
for name in ("frequency.dunkerley", "frequency.lower", "frequency.upper"):
    errors = [100 * abs(bounds[n][name] / true[n] - 1) for n in ns]
    axes.semilogy(ns, errors, ".-", label=name)
axes.set(xlabel="n", ylabel="error, %", xticks=ns[1::2])
axes.legend()
plt.show()

# %% [markdown]
# The formulas need no matrix, so a truss of any length takes the same time.

# %%
long = frame.calc(n=10_000, **values)
width = long["frequency.upper"] / long["frequency.lower"] - 1
print(f"At n = 10,000 the interval is {width:.4%} wide.")

# %% [markdown]
# ## Size the frame
#
# Suppose the frame with $n = 4$ must stay above 8 Hz. With the masses fixed, a frequency grows as $\sqrt{F}$.
# A real frame also sways, so only the bound for both directions gives an area that is safe.

# %%
target = 8 * math.tau
for name in ("frequency.lower", "frequency.dunkerley-xy"):
    area = 25e-4 * (target / numbers[name]) ** 2
    reached = frame.truss(n=4, **values | {"F": area}).spectrum(all_directions=True)[0]
    print(f"{name}: {area * 1e4:.1f} cm² gives {reached / math.tau:.2f} Hz in all directions")
assert reached >= target
