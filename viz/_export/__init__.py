"""Views outside Jupyter: pages, stills and GIFs, from the same frames."""
