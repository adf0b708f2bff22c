# %% [markdown]
# # Explore a spectrum
#
# The low frequencies of a regular truss fall as it gets longer, but some of the highest hardly change.
# This notebook uses the [Python API](../api.md) to find them, and the bands with no resonance.

# %%
from itertools import pairwise

import matplotlib.pyplot as plt
import numpy as np

import handbook

girder = handbook.load("triple-lattice-girder")
girder.truss(n=4)

# %% [markdown]
# ## Not every n makes a truss
#
# For some $n$ this lattice is a [mechanism](../schemes/triple-lattice-girder/vibration.md#mechanism), and has
# no spectrum.

# %%
try:
    girder.truss(n=5)
except handbook.MechanismError as error:
    print(error)

ns = girder.valid_n(9)[1:]
ns

# %% [markdown]
# ## Modes
#
# Each joint off the supports carries a mass that moves vertically, and adds one frequency. The first six are,
# in rad/s:

# %%
truss = girder.truss(n=6)
truss.spectrum()[:6].round(1)

# %%
truss.mode_shape(1)

# %%
truss.mode_shape(2)

# %% [markdown]
# ## Spectra of successive n

# %% alt="Every frequency of each truss as a short dash over its n"
spectra = {n: girder.truss(n=n).spectrum() for n in ns}

figure, axes = plt.subplots(figsize=(5, 4), dpi=150)
for n, spectrum in spectra.items():
    axes.plot([n] * len(spectrum), spectrum, "C0_", markersize=12)
axes.set(xlabel="n", ylabel="ω, rad/s", xticks=ns)
plt.show()

# %% [markdown]
# ## Spectral constants
#
# A frequency that recurs in the spectrum of every long enough truss is a spectral constant. These recur in
# the last four spectra within 0.01 %. One that is listed twice is a double frequency.


# %%
def recurs(frequency: float) -> bool:
    return all(np.isclose(spectra[n], frequency, rtol=1e-4).any() for n in ns[-4:])


for frequency in filter(recurs, spectra[ns[-1]][::-1]):
    print(f"{frequency:.1f} rad/s")

# %% [markdown]
# ## Bands with no resonance
#
# None of these trusses has a frequency of vertical motion in the gaps below.

# %%
merged = np.sort(np.concatenate(list(spectra.values())))
gaps = [(low, high) for low, high in pairwise(merged) if high - low > 200]
for low, high in gaps:
    print(f"{np.ceil(low):.0f} to {np.floor(high):.0f} rad/s")

# %% [markdown]
# That holds for the model. Let the masses move horizontally too, and some gaps are no longer free:

# %%
both = girder.truss(n=ns[-1]).spectrum(all_directions=True)
for low, high in gaps:
    inside = np.count_nonzero((low < both) & (both < high))
    print(f"{np.ceil(low):.0f} to {np.floor(high):.0f} rad/s: {inside} inside")
