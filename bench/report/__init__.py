"""An analysis in the terminal, as HTML, Markdown, LaTeX and CSV, and as plots."""
