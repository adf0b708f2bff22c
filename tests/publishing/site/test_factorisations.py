from collections import Counter

import pytest

from handbook.analysis.pipeline.stages import establish
from handbook.mechanics.statics import Statics
from handbook.model import catalogue
from handbook.publishing.build.pages import _FOR_EACH_SCHEME
from handbook.publishing.site import templating
from handbook.publishing.site.sheet import Sheet


@pytest.mark.parametrize("name", ["warren", "roof-pratt"])
def test_the_pages_of_a_scheme_factorise_each_truss_once_and_never_in_a_template(name, monkeypatch):
    scheme, counts = catalogue.find(name), Counter()
    sheet, factorise, environment = (
        Sheet(scheme, establish(scheme)),
        Statics.__init__,
        templating._environment(),
    )
    template_class, rendering = environment.template_class, []

    def counted(statics, truss, *units):
        assert not rendering
        counts[truss.n] += 1
        factorise(statics, truss, *units)

    def watched(template, *context, render=template_class.render):
        rendering.append(template)
        try:
            return render(template, *context)
        finally:
            rendering.pop()

    monkeypatch.setattr(Statics, "__init__", counted)
    monkeypatch.setattr(template_class, "render", watched)
    for part in _FOR_EACH_SCHEME:
        part.scheme_files(sheet)
    assert len(counts) >= 12
    assert set(counts.values()) == {1}
