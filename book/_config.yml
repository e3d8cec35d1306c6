title: fracrel
author: the fracrel developers
only_build_toc_files: true
execute:
  execute_notebooks: "off" # papermill has run them
sphinx:
  extra_extensions: [sphinx-mathjax-offline]
  local_extensions: { every_core: _ext }
  config:
    use_jupyterbook_latex: false # there is no LaTeX edition
    html_show_copyright: false
    myst_heading_anchors: 3
    smartquotes: false # a quoted value must paste into a case file
    nb_merge_streams: true
    nb_render_markdown_format: myst
    nb_ipywidgets_js: {}
    nb_mime_priority_overrides:
      - [html, application/vnd.jupyter.widget-view+json, null]
    suppress_warnings: [mystnb.unknown_mime_type]
    html_theme_options:
      navbar_persistent: [] # or there are two search boxes
      home_page_in_toc: true
