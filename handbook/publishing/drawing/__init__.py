"""Engineering drawings as SVG. Ink is `currentColor`, so they follow a light or a dark page."""
