// The PDF book. Its data comes from typeset.py, chapter.py and example.py.

#let book = json(bytes(sys.inputs.book))
#let edition = book.edition
#let navy = rgb("#1d3f66")
#let rule = 0.4pt + luma(170)
#let small = text.with(size: 8pt, fill: luma(60))
#let maths(source) = eval(source, mode: "math")
#let references = book.chapters.map(chapter => chapter.sources).flatten().dedup()
#let page-of(id) = context link(label(id), str(counter(page).at(label(id)).first()))

#set document(title: book.title, author: book.author, date: none)
#set text(font: "Libertinus Serif", size: 10.5pt, lang: "en")
#set page(paper: "a4", margin: (inside: 17mm, outside: 13mm, top: 17mm, bottom: 15mm))
#set heading(numbering: none)
#show heading: set text(fill: navy)
#show heading.where(level: 1): set text(size: 17pt)
#show heading.where(level: 2): set text(size: 17pt)
#show heading.where(level: 3): set text(size: 10.5pt)
#show heading.where(level: 3): set block(above: 1em, below: 0.55em)

// At most `most` times its natural size, and never larger than its box.
#let drawing(svg, alt, width, height, most: 1) = context {
  let natural = measure(image(bytes(svg), format: "svg"))
  let factor = calc.min(most, width / natural.width, height / natural.height)
  image(bytes(svg), format: "svg", alt: alt, width: natural.width * factor)
}

// Equations share their lines, except that one which must wrap ends its line.
#let equations(cell, lead: none) = {
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  show math.equation: math.display
  par(leading: 0.55em, hanging-indent: 1em, {
    if lead != none [#lead ]
    for (place, source) in cell.enumerate() {
      if place > 0 {
        let boxed = (source, cell.at(place - 1)).all(x => x.starts-with("#box"))
        if boxed [#h(1.1em, weak: true) ] else { linebreak() }
      }
      maths(source)
    }
  })
}

// What holds for every n runs across, and the residue classes stand side by side.
#let formulas(data) = {
  stack(..data.rows.enumerate().map(((place, row)) => grid(
    columns: (1fr,) * row.cells.len(),
    ..row.cells.enumerate().map(((k, cell)) => grid.cell(
      stroke: (top: if row.first and place > 0 { 0.3pt + luma(215) }, left: if k > 0 { rule }),
      inset: (left: if k > 0 { 4pt } else { 0pt }, y: 2pt),
      equations(cell, lead: if row.labels != () { box(small(size: 7pt, emph(row.labels.at(k) + ":"))) }),
    )),
  )))
  if data.exceptions != () {
    block(above: 0.4em, small(data.exceptions.map(((n, cell)) => [For $n = #n$ instead: #cell.map(maths).join("; ").]).join(" ")))
  }
}

#let framed(data) = block(
  stroke: (left: 1.2pt + navy), inset: (left: 7pt), width: 100%, spacing: 0.7em, breakable: false, formulas(data),
)

#let listed(symbols) = symbols.map(maths).join(", ")

#let load-case(row) = (
  {
    set par(leading: 0.4em, spacing: 0.5em)
    if row.differs == none [*#row.number. #row.title*] else [*#row.number#[a]. The same, per length*]
    parbreak()
    drawing(row.sketch, row.title, 29mm, 17mm)
    small(size: 7pt)[#if row.model != "" [#row.model \ ] Id:~#row.id]
  },
  {
    set block(spacing: 0.5em)
    set par(spacing: 0.6em)
    formulas(row.block)
    if row.differs == true { par[Anything not listed is as in case #row.number.] }
    if row.differs == false { par[All as in case #row.number.] }
    for other in row.repeated { par[#listed(other.symbols): as in case #other.case.] }
    if row.farther != "" { par(small[*Another joint moves more than C* #row.farther]) }
  },
)

#let any-joint(row) = if row == none { () } else { (
  {
    set par(leading: 0.4em, spacing: 0.5em)
    [*Load at any joint*]
    parbreak()
    drawing(row.sketch, "The joints i and j", 29mm, 17mm)
    small(size: 7pt)[$Delta$ is positive #row.direction.]
  },
  {
    set par(spacing: 0.5em, leading: 0.5em)
    show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
    for curve in row.curves {
      par(small[
        #curve.title (#curve.id#if curve.status != "proved" [, not proved]), for #curve.holds.
        #if curve.areas == () [The same $Delta$, with:] else [Areas: #curve.areas.map(((area, bars)) => [#maths(area) #bars]).join(", ").]
      ])
      show math.equation: math.display
      par(curve.lines.map(((source, condition)) => [#maths(source)#if condition != "" [~#box(small(condition))]]).join([;#h(0.8em, weak: true) ]))
    }
  },
) }

#let case-table(cells, gap, breakable: false) = {
  set table.cell(breakable: breakable)
  set text(size: 8.5pt)
  table(columns: (32mm, 1fr), stroke: (x: none, y: 0.6pt + luma(90)), inset: (x: 3pt, y: gap), ..cells)
}

#let load-table(chapter, gap, whole: true) = {
  heading(level: 3, bookmarked: false)[Load cases, with one area $F$ for all bars]
  case-table(chapter.rows.map(load-case).flatten() + if whole { any-joint(chapter.any_joint) } else { () }, gap)
}

#let strains(chapter) = if chapter.strains != () {
  heading(level: 3, bookmarked: false)[Temperature and camber]
  set text(size: 8.5pt)
  set table.cell(breakable: false)
  table(
    columns: (38mm, 1fr), align: horizon, stroke: (x: none, y: rule), inset: (x: 3pt, y: 1pt),
    ..chapter.strains.map(row => (small(row.title), formulas(row.block))).flatten(),
  )
}

#let redundants(chapter) = if chapter.redundants != none {
  let words = chapter.redundants.words
  heading(level: 3, bookmarked: false)[The redundants and their gaps]
  block(sticky: true, spacing: 0.7em, if words == () [
    $B$ is a result if each diagonal takes half the shear, and $W$ is what the redundants, one in each panel, add to it.
  ] else [
    #words.enumerate(start: 1).map(((j, text)) => [$P R_#j$ is #text]).join("; ").
    With the redundants cut, $B_0$ is a result under the load and $B_j$ under redundant $j$; $delta_(j 0)$ and $delta_(j k)$ are the gaps at $j$.
  ])
  framed(chapter.redundants.block)
}

// In a run of its own for each chapter: within the book, measuring would double the memory.
#let report-heights(chapter) = text(size: 9pt, context metadata(
  (load-table(chapter, 3pt), strains(chapter)).map(part => measure(part, width: 180mm).height.mm())
))

#let scheme(chapter) = text(size: 9pt, {
  let spare = 262mm - chapter.heights.first() * 1mm
  let strained = chapter.heights.last() * 1mm + 5mm
  let fits = spare > if chapter.any_joint == none { 0mm } else { strained }
  let strains-last = not fits or spare > strained
  [#heading(level: 2, chapter.title)#label(chapter.id)]
  par[#chapter.description #small[
    Id:~#box(chapter.id).
    #if chapter.checked == () [Every formula here is proved.] else if chapter.none_proved [These formulas are checked, not proved.] else [Checked and not proved: #chapter.checked.join(", ").]
    #chapter.later.join(" ")
    #for source in chapter.sources [The scheme is from \[#(references.position(r => r == source) + 1)\].]
  ]]
  let (height, most) = if fits { (85mm, 1.1) } else { (48mm, 0.85) }
  align(center, drawing(chapter.drawing, "Drawing of " + chapter.title, 170mm, height, most: most))
  par[
    #if chapter.counts != () [
      $n$ counts the #chapter.counts.join([, and $k$ the ]): #chapter.holds\; drawn for $n = #chapter.n$#if chapter.k > 0 [ and $k = #chapter.k$]#if not chapter.to_scale [, not to scale].
    ] else if not chapter.to_scale [Not to scale.]
    $Delta$ is positive #chapter.directions.deflection#if "shift" in chapter.directions [, and $delta$ #chapter.directions.shift].
    #if chapter.supports != () [
      The elastic supports act as bars of length
      #chapter.supports.map(s => [#maths(s.length) at #s.name along #maths(s.axis)]).join(", ").
    ]
    #if chapter.lengths != () [Throughout, #listed(chapter.lengths).]
  ]
  if chapter.mechanisms != "" {
    block(stroke: 1pt + rgb("#b3261e"), inset: 6pt, width: 100%)[
      *A mechanism for #chapter.mechanisms* #h(0.5em)
      With these panel counts the joints can move without straining any bar. No formula here applies to them.
    ]
  }

  if chapter.areas != none {
    let areas = chapter.areas
    let short = areas.error not in (none, false)
    heading(level: 3, bookmarked: false)[Deflection with separate areas#if short [, an estimate]]
    block(sticky: true, spacing: 0.7em)[
      #areas.load.
      #if areas.extent == none [Each bar group has its own $E F$.] else [
        $L$ is the #areas.extent. Areas of one bar: #areas.legend.map(((area, bars)) => [#maths(area) #bars]).join(", ").
      ]
      #if short [
        It is the exact formula without its powers of $lambda$. For the panel drawn, and a web of the chords' area or of a quarter of it,
        it is off by at most #areas.error.worst % for $n = #areas.error.least_n$ to #areas.error.last_n.
      ]
    ]
    framed(areas.block)
  }

  if chapter.beam != none {
    let beam = chapter.beam
    if beam.block == none { par(small(beam.note)) } else {
      block(sticky: true, spacing: 0.7em)[#text(fill: navy)[*Equivalent beam.*] #small[#beam.legend.map(((area, bars)) => [#maths(area) #bars]).join(", "). #beam.note]]
      framed(beam.block)
    }
  }

  if chapter.corrected != none {
    heading(level: 3, bookmarked: false)[Deflection under case 1 per length]
    block(sticky: true, spacing: 0.7em)[Exact: the limit for many panels, times a correction $kappa$ that tends to 1.]
    framed(chapter.corrected)
  }

  if chapter.limits != () {
    heading(level: 3, bookmarked: false)[Limits for many panels, under case 1 per length]
    block(breakable: false, {
      show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
      table(
        columns: (auto,) * 5, align: horizon + (right), inset: (x: 6pt, y: 2pt), stroke: (_, y) => if y == 0 { (bottom: rule) },
        [Exact over limit at $n =$], ..chapter.limits.first().ratios.map(((n, _)) => strong(str(n))), [Gap falls as],
        ..chapter.limits.map(x => (maths(x.tends), ..x.ratios.map(y => y.last()), $n^(-#x.order)$)).flatten(),
      )
      small[$L$ is the span between the supports next to C. The ratios are for the panel drawn, and the rates for even $n$.]
    })
  }

  if chapter.resolved != none {
    heading(level: 3, bookmarked: false)[The redundants]
    block(sticky: chapter.resolved.block != none, spacing: 0.7em)[
      The table has the results with the redundants solved for: #chapter.resolved.words.join("; "). #if chapter.redundants == none [The site gives the steps of the force method.] else [The longest are left in the letters of the force method, which follow the table.]
      #if chapter.resolved.block != none [The denominators are:]
    ]
    if chapter.resolved.block != none { framed(chapter.resolved.block) }
  }

  if chapter.resolved == none { redundants(chapter) }

  let numbers = chapter.coefficients
  if numbers.rows != () {
    heading(level: 3, bookmarked: false)[Coefficients of $Delta$ in case 1#if chapter.k > 0 [, for $k = #chapter.k$]]
    block(breakable: false, {
      set text(size: 8pt)
      table(
        columns: (auto,) + (1fr,) * numbers.ns.len(), align: right, inset: 2.5pt,
        stroke: (_, y) => if y == 0 { (bottom: rule) },
        $n$, ..numbers.ns.map(n => strong(str(n))),
        ..numbers.rows.map(row => (maths(row.first()), ..row.slice(1))).flatten(),
      )
      if numbers.sized != () { small[#listed(numbers.sized) in #numbers.unit, for #numbers.sizes.] }
    })
  }

  if chapter.frequencies != none {
    let bounds = chapter.frequencies
    heading(level: 3, bookmarked: false)[First frequency, Dunkerley's lower bounds]
    block(sticky: true, spacing: 0.7em)[
      A mass $m$ sits on #bounds.masses.
      #bounds.assume.map(((name, words)) => [#maths(name): #words.]).join(" ")
    ]
    framed(bounds.block)
  }

  if not strains-last { strains(chapter) }

  // A table that fits one page gets the right-hand page to itself.
  // Otherwise its last row comes first, as that one can fill what is left of the left-hand page.
  if fits { pagebreak(weak: true) } else if chapter.any_joint != none {
    block(above: 1em, case-table(any-joint(chapter.any_joint), 3pt, breakable: true))
  }
  load-table(chapter, whole: fits, 3pt + calc.max(0pt, calc.min(6pt, (spare - if strains-last { strained } else { 0mm }) / (2 * chapter.rows.len()))))
  if chapter.resolved != none { redundants(chapter) }
  if strains-last { strains(chapter) }
})

// The pages
#page(align(center + horizon)[
  #text(size: 34pt, fill: navy, weight: "bold", book.title)

  #text(size: 14pt)[Deflections, forces and natural frequencies of #book.chapters.len() trusses, \ for any number of panels]
  #v(25mm)
  #book.author

  Version #edition.version#if edition.year != none [, #edition.year]

  #if edition.url != "" { link(edition.url) }

  #if edition.doi != "" [doi:#edition.doi]
])

#set page(numbering: "1")

= Preface

This book gives the deflection, the reactions, the chief bar forces and a bound on the first frequency of each truss as
formulas in its sizes and its panel count $n$, if it has one. A program derived them from the geometry alone, and checked them against an independent solver.
A formula is _proved_ if a checked proof covers every $n$ stated.

Find the truss in the picture index. Its left page has the deflection for separate areas of chords and web. Its right page is a table
with a row for each load case and one area for all bars. Where a formula depends on whether $n$ is even or odd, the cases stand side by side.

In a statically indeterminate truss the redundants are solved for, and the denominators that this leaves are on the left page. Joints are pins, bars are linearly elastic, displacements are small, and loads and masses
sit at the joints. Nothing here checks strength, buckling or a design code.

The handbook's site has the rest: the force in every bar, its influence line, the other loads per length, every formula per bar group, own weight and settlement, closer bounds on the
frequencies, a calculator, and the hash with which to cite a formula. Its id joins those of the scheme, the result and the load, as in
#book.chapters.first().id/deflection.#book.chapters.first().rows.first().id.

#heading(level: 3, bookmarked: false)[Three warnings]

*Some panel counts give a mechanism.* The count of bars and joints is right, and yet the truss moves without straining a bar.
A red frame says so for #{
  let prone = book.chapters.filter(chapter => chapter.mechanisms != "")
  if prone == () [none of these schemes] else [
    #prone.len() of these schemes (#if prone.len() > 1 [pages] else [page] #prone.map(chapter => page-of(chapter.id)).join(", "))]
}. Such a truss must not be built.

*Joint C is not always the one that moves most.* $Delta$ is the displacement of the ringed joint C. Where another joint moves more,
a note in the table says so. Check a deflection limit against the largest sag, which the calculator gives.

*A bound for one direction is no bound for the real truss.* Real masses move in all directions, and a frame or an arch sways
at a lower frequency than it bounces. Use the bound for all directions.

#heading(level: 3, bookmarked: false)[Notation]

#table(
  columns: (auto, 1fr), stroke: (x: none, y: rule), inset: 4pt,
  $n, k$, [The panel count, and a second one; each scheme says what they count],
  $a, b, h, f$, [Lengths as drawn, and those of elastic supports, m; $c, d, dots$ are slanting lengths],
  $P$, [The load on each loaded joint, N],
  $w$, [A load per length, N/m. It goes to the joints by the lever rule, with $P = w a$, or $w h$ on a tower],
  $E$, [The modulus of elasticity, Pa],
  $F$, [The area of a bar, m². Most books outside this literature call it $A$],
  $I, G A$, [The second moment of the chords, m⁴, and the shear stiffness of the web, N],
  $E A, E I, mu$, [With $G A$, the equivalent beam: its axial and bending stiffness, and its mass per length for the density $rho$. $E I$ holds no shear, and $G A$ needs no shear factor],
  $C_j, G_j$, [Coefficients, with one area and per bar group; each formula has its own],
  $u_j, y_i, dots$, [Parts of a formula, written out below it; $y_(i+1)$ is $y_i$ with $i + 1$ in the place of $i$],
  $Delta, delta$, [The displacement of joint C, and the shift so marked, m],
  $S_j$, [The force in the bar numbered $j$, positive in tension, N. Another bar of its group can carry more],
  $X_A, Y_A, Z_A$, [Reactions at the support $A$, positive along the axes, N; those that are always zero are left out],
  $H$, [The thrust, positive when the supports push inwards, N],
  $alpha, T, e$, [The expansion per degree, the warming, and the length by which a bar is made too long],
  $m, omega$, [The mass at a joint, kg, and a natural frequency, rad/s; divide by $2 pi$ for Hz],
)

A sum whose upper limit is less than its lower one is zero. On a drawing, bars are joined only at dots, and an open ring is a hinge.

#if book.example != none [
  #let example = book.example
  #pagebreak(weak: true)
  = A worked example

  How far does this truss sag under a #example.load? #example.title, page #page-of(example.id):

  #align(center, drawing(book.chapters.find(x => x.id == example.id).drawing, example.title, 150mm, 36mm))

  Take #example.given.map(((name, number)) => box[#maths(name) = #number]).join(", ").
  In its first box, read the case that holds for this $n$.

  #table(
    columns: (auto, 1fr, auto), align: (left + horizon, left + horizon, right + horizon),
    stroke: (x: none, y: rule), inset: 6pt,
    ..example.steps.map(((words, source, number)) => (words, equations((source,)), number)).flatten(),
    [*Deflection*], [$Delta$, their sum], strong(example.total),
  )

  That is $L slash #example.ratio$. The web causes #example.web % of it, which beam theory leaves out. The own weight counts only
  if it is part of $w$.

  #let worked = example.table
  #heading(level: 3, bookmarked: false)[Where the coefficients come from]
  #block(breakable: false, text(size: 9pt)[
    #worked.caption
    #table(
      columns: (auto,) * 5 + (1fr,), align: (left,) + (right,) * 4 + (left,), stroke: none, inset: (x: 5pt, y: 2pt),
      ..worked.headings.map(strong), [], table.hline(stroke: rule),
      ..worked.sections.map(((rows, subtotal, meaning)) => (
        rows.map(row => (..row, [])), table.cell(colspan: 4)[_Subtotal_], strong(subtotal), meaning, table.hline(stroke: rule),
      )).flatten(),
      table.cell(colspan: 4)[*Total*], strong(worked.total), [],
    )
    #worked.conclusion
  ])
]

#pagebreak(weak: true)
= Picture index

#for category in book.chapters.map(chapter => chapter.category).dedup() {
  heading(level: 3, bookmarked: false, category)
  set grid.cell(breakable: false)
  grid(
    columns: (1fr,) * 4, column-gutter: 4mm, row-gutter: 3mm, align: center,
    ..book.chapters.filter(chapter => chapter.category == category).map(chapter => link(label(chapter.id))[
      #box(height: 15mm, align(horizon, drawing(chapter.thumbnail, chapter.title, 40mm, 15mm))) \
      #text(size: 8.5pt)[#chapter.title~#strong(page-of(chapter.id))]
    ]),
  )
}

#for (place, chapter) in book.chapters.enumerate() {
  // A scheme starts on a left-hand page, so that its two pages face each other.
  pagebreak(weak: true, to: "even")
  set page(header: small[#chapter.category #h(1fr) #chapter.title])
  if place == 0 or chapter.category != book.chapters.at(place - 1).category {
    std.place(hide(heading(level: 1, chapter.category)))
  }
  scheme(chapter)
}

#pagebreak(weak: true)
#let omissions = book.chapters.map(chapter => chapter.omitted).flatten().dedup()
#if omissions != () [
  = Results that a chapter lacks

  The calculator on the site gives these results as numbers. A reaction that is always zero is left out of every chapter.

  #for sentence in omissions [
    / #sentence: #book.chapters.filter(chapter => sentence in chapter.omitted).map(chapter => [#chapter.title, page~#page-of(chapter.id)]).join("; ").
  ]
]

= References

Every formula is derived anew from its scheme. These papers published some of the schemes, and formulas for them.

#enum(numbering: "[1]", tight: false, ..references)
