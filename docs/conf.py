"""Sphinx's settings. The build needs no network, and shows the notebooks' stored outputs."""

from importlib import metadata

project = "canimage"
author = "the canimage developers"
copyright = f"2026, {author}"
release = metadata.version("canimage")

extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx_copybutton"]
exclude_patterns = ["**/.ipynb_checkpoints"]
default_role = "py:obj"

myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
nb_execution_mode = "off"

autodoc_member_order = "bysource"
autodoc_preserve_defaults = True
python_maximum_signature_line_length = 90
toc_object_entries_show_parents = "hide"

copybutton_exclude = ".linenos, .gp, .go"
html_theme = "furo"
html_title = f"canimage {release}"
html_copy_source = False
html_static_path = ["_static"]
html_css_files = ["tables.css"]
