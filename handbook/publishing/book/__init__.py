"""The whole handbook as a PDF book, typeset by Typst."""
