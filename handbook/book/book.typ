// The PDF book. Its data comes from typeset.py and chapter.py.

#let book = json(bytes(sys.inputs.book))
#let edition = book.edition
#let navy = rgb("#1d3f66")
#let small = text.with(size: 8.5pt, fill: luma(70))
#let maths(source) = eval(source, mode: "math")
#let references = book.chapters.map(chapter => chapter.sources).flatten().dedup()

#set document(title: book.title, author: book.author, date: none)
#set text(font: "Libertinus Serif", size: 10pt, lang: "en")
#set page(paper: "a4", margin: (x: 22mm, y: 24mm))
#set heading(numbering: none)
#show heading: set text(fill: navy)
#show heading.where(level: 1): set text(size: 13pt)
#show heading.where(level: 2): set text(size: 18pt)
#show heading.where(level: 2): set block(below: 0.7em)
#show heading.where(level: 3): set text(size: 12pt)
#show outline.entry.where(level: 1): set block(above: 1em)
#show outline.entry.where(level: 1): strong

// At most its natural size, and never larger than its box.
#let drawing(svg, alt, width, height) = context {
  let natural = measure(image(bytes(svg), format: "svg"))
  let factor = calc.min(1, width / natural.width, height / natural.height)
  image(bytes(svg), format: "svg", alt: alt, width: natural.width * factor)
}

#let formula(f) = block(above: 1.5em, breakable: f.lines.len() > 6, {
  block(sticky: true, below: 0.55em)[#f.title #h(1fr) #small(f.id)]
  block(stroke: (left: 1.2pt + navy), inset: (left: 8pt, y: 2pt), width: 100%, below: 0.55em, {
    set par(leading: 0.75em, spacing: 0.75em, hanging-indent: 2em)
    show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
    show math.equation: math.display
    for line in f.lines { par(maths(line)) }
  })
  small[
    #f.kind, for #f.holds\; #f.status. Hash #f.hash.
    #if f.value != none [Example: #f.value.replace(regex("^-"), "−").]
    #if f.above != () [#f.above.map(maths).join(", ") as above.]
  ]
})

#let scheme(chapter) = {
  heading(level: 2, chapter.title)
  par[#chapter.description #small[Id:~#box(chapter.id)]]
  align(center, drawing(chapter.drawing, "Drawing of " + chapter.title, 160mm, 85mm))
  align(center, small[$n$ counts the #chapter.counts\; drawn for $n = #chapter.n$.])
  if chapter.mechanisms != "" {
    block(stroke: 1pt + rgb("#b3261e"), inset: 7pt, width: 100%)[
      *A mechanism for #chapter.mechanisms* #linebreak()
      With these panel counts the joints can move without straining any bar. No formula here applies to them.
    ]
  }
  grid(
    columns: (1fr,) * calc.max(1, calc.min(3, chapter.loads.len())), gutter: 8pt, align: center + bottom,
    ..chapter.loads.map(load => [#drawing(load.drawing, load.title, 52mm, 32mm) #small(load.title)]),
  )
  par[
    #chapter.conventions.join(" ")
    #if chapter.supports != () [
      The elastic supports act as bars of length
      #chapter.supports.map(s => [#box(maths(s.length)) at #s.name along #maths(s.axis)]).join(", ").
    ]
    The example values are for #chapter.example.
    #for source in chapter.sources [The scheme is from \[#(references.position(r => r == source) + 1)\].]
  ]
  for section in chapter.sections {
    heading(level: 3, bookmarked: false, section.title)
    section.formulas.map(formula).join()
  }
  if chapter.computed != () {
    block(breakable: false, above: 1.1em)[
      These bounds have no usable form in $n$. They are computed for the example:
      #table(columns: 2, stroke: none, ..chapter.computed.map(bound => (bound.title, bound.value)).flatten())
    ]
  }
}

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
#outline(title: "Contents", depth: 2, indent: 1em)
#pagebreak()

= Notation

Every truss here is statically determinate. Joints are pins, bars are linearly elastic, and displacements are small.
Loads and masses sit at the joints. Each title says which loads, masses and motion it assumes; a real truss moves in all
directions, and its first frequency can lie below a bound for one axis. Nothing here checks buckling or a design code.

#table(
  columns: (auto, 1fr), stroke: (x: none, y: 0.4pt + luma(190)), inset: 5pt,
  table.header[*Symbol*][*Meaning*],
  $n$, [The panel count; each scheme says what it counts],
  $a, b, h, f$, [Lengths as drawn, and those of elastic supports, m],
  $c, d, dots$, [Slanting lengths, defined below each formula, m],
  $P$, [The load on each loaded joint, N; for a load $w$ per length, $w$ times the size that the title names],
  $E, F$, [Modulus of elasticity, Pa, and cross-section area, m²],
  $m$, [The mass at each joint, kg],
  $C_k$, [Coefficients; each formula has its own],
  $Delta, delta$, [Displacement of the ringed joint, and shift of a support, m],
  $S_k$, [Force in the bar numbered $k$ on the drawing, positive in tension, N],
  $X_A, Y_A, Z_A$, [Reactions at the support $A$, positive along the axes, N; those that are always zero are left out],
  $H$, [Thrust, positive when the supports push inwards, N],
  $E I$, [Stiffness of a beam that deflects as much under the same uniform load, N·m²],
  $eta$, [Share of the deflection under the uniform load that the web causes],
  $omega$, [Natural frequency, rad/s; divide by $2 pi$ for Hz],
  $T_k, M_k$, [Traces and moments of the flexibility matrix, in the frequency bounds],
  $A_k, B_k, U_k, V_k$, [Their coefficients],
  $floor(x), n mod p$, [$x$ rounded down; the remainder of $n$ over $p$],
)

Any other letter is defined below its formula. A sum whose upper limit is less than its lower one is zero. On a drawing,
dots are joints; bars that cross without a dot are not joined. The main drawing shows the first load case.

A formula is _exact_, a true _bound_, or an _estimate_ that may err either way. It is _proved_ if a checked proof covers
every $n$ stated, and _checked_ if it agrees with an independent solver at the $n$ tried. To cite it, give the scheme's
id and its own, as in #book.chapters.first().id/#book.chapters.first().sections.first().formulas.first().id, with the
version of the handbook and the hash.

The book gives every formula with one $E F$ for all bars. The site and its file formulas.json also hold the forms with
a different $E F$ for each bar group, and the force in every bar.

#for (place, chapter) in book.chapters.enumerate() {
  pagebreak(weak: true)
  set page(header: small[#book.title #h(1fr) #chapter.title])
  if place == 0 or chapter.category != book.chapters.at(place - 1).category { heading(level: 1, chapter.category) }
  scheme(chapter)
}

#pagebreak(weak: true)
= References

Every formula is derived anew from its scheme. These papers published some of the schemes, and formulas for them.

#enum(numbering: "[1]", tight: false, ..references)
