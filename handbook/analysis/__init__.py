"""Numbers for engineers: one solved structure, its screening, and the pipeline that runs the stages."""
