"""A solved truss, printed for people."""

from handbook.analysis.results import CaseResult, Spectrum
from handbook.interface.cli.output import print_table
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import Values
from handbook.publishing.report.listings import Listing, case_listings, spectrum_listing
from handbook.publishing.report.wording import (
    extremes_text,
    indeterminacy_text,
    spectrum_notes,
    values_in_use,
)


def print_heading(scheme: Scheme, values: Values, indeterminacy: int = 0) -> None:
    print(f"{scheme.title}: {values_in_use(scheme, values)}")
    if indeterminacy:
        print(indeterminacy_text(indeterminacy))


def print_case(case: CaseResult) -> None:
    print(f"\nLoad case {case.name}. Tension is positive; the rest is positive along the axes.")
    for listing in case_listings(case):
        print_listing(listing)
    print("", *extremes_text(case), sep="\n")


def print_spectrum(spectrum: Spectrum) -> None:
    axes = ", ".join(spectrum.inertia.motion)
    if spectrum.frequencies:
        print(
            f"\nNatural frequencies, with the masses moving along {axes}", *spectrum_notes(spectrum), sep="\n"
        )
        print_listing(spectrum_listing(spectrum))
    else:
        print(f"\nThere is no natural frequency: no mass can move along {axes}.")


def print_listing(listing: Listing) -> None:
    print()
    print_table(listing.rows, right=range(listing.labels, len(listing.rows[0])))
