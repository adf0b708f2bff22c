"""One scheme over many n, solved for its pages. Templates and figures get the results."""
