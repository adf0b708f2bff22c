site_name: Truss Handbook
site_description: Deflection, force and frequency formulas of trusses for any number of panels
site_url: !ENV [HANDBOOK_SITE_URL, ""]
strict: true

theme:
  name: material
  font: false
  icon:
    logo: material/bridge
  favicon: favicon.svg
  features:
    - navigation.tabs
    - navigation.prune
    - navigation.top
    - search.suggest
    - content.code.copy
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      primary: custom
      accent: custom
      toggle: { icon: material/weather-night, name: Switch to dark mode }
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      primary: custom
      accent: custom
      toggle: { icon: material/weather-sunny, name: Switch to light mode }

extra_css:
  - css/handbook.css
  - css/formulas.css
  - css/sheet.css
  - css/working.css
  - css/gallery.css
  - css/tools/form.css
  - css/tools/results.css
  - css/tools/figures.css
  - css/tools/chooser.css
  - css/tools/print.css
  - css/citation.css

extra_javascript:
  - { path: js/main.js, type: module }
  - { path: js/citation/main.js, type: module }

plugins:
  - search
  - truss-handbook
  - mkdocs-jupyter:
      # The build executes the notebooks beforehand, in parallel, and fails on any error in them.
      include: ["*.ipynb"]
      ignore: ["*.md"] # or it parses each page to see whether it is a notebook
      execute: false
      allow_errors: false
      include_source: true
      cache: false
  - truss-notebooks
  - mkdocstrings:
      handlers:
        python:
          options:
            show_source: false
            show_root_heading: true
            show_root_full_path: false
            members_order: source

markdown_extensions:
  - admonition
  - attr_list
  - def_list
  - md_in_html
  - tables
  - toc: { permalink: true, toc_depth: 3 }
  - pymdownx.details
  - pymdownx.highlight
  - pymdownx.superfences

exclude_docs: |
  /notebooks/*.py
  __pycache__/

not_in_nav: |
  /schemes/

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn

nav:
  # The plugin adds the catalogue, by category, to this section.
  - Schemes:
      - Gallery: index.md
      - Not covered: not-covered.md
  - Compare:
      - Chooser: chooser.md
      - Girders side by side: girders.md
      - Rules of thumb: rules.md
  - Guide:
      - Assumptions and notation: notation.md
      - Calculator: calculator.md
      - Your own truss: tutorial.md
      - Citing: citing.md
      - Exports: exports.md
      - Notebooks:
          - Derive a formula: notebooks/derive-a-formula.ipynb
          - Bracket a frequency: notebooks/bracket-a-frequency.ipynb
          - Explore a spectrum: notebooks/explore-a-spectrum.ipynb
  - Evidence:
      - Method: method.md
      - Proof for all n: proof.md
      - Verification: verification.md
      - Published results: published.md
      - Errata: errata.md
  - Reference:
      - Command line: cli.md
      - Scheme files: format.md
      - Python API: api.md
      - formulas.json: data.md
      - Performance: performance.md
      - Architecture: architecture.md
      - Contributing: contributing.md
