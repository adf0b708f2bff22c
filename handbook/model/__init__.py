"""What a truss is: scheme files, the catalogue, imported tables, and the layout for one n."""
