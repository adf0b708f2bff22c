"""Pages: Markdown from Jinja templates, and what MkDocs needs to turn it into the site."""
