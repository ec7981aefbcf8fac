title: The Z Factor
author: The zfactor developers
copyright: "2026"
only_build_toc_files: true
bibtex_bibfiles: [book/references.bib]

execute:
  execute_notebooks: "off" # tools/execute.py runs them, side by side

parse:
  myst_enable_extensions: [amsmath, colon_fence, deflist, dollarmath]

html:
  home_page_in_navbar: true

sphinx:
  extra_extensions:
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
    - sphinx-mathjax-offline
    - sphinx_exercise
  local_extensions:
    site_setup: book/_ext
    chapter_numbers: book/_ext
    catalogue: book/_ext
    sheets: book/_ext
    terms: book/_ext
  config:
    autodoc_member_order: bysource
    autodoc_typehints: none
    bibtex_reference_style: author_year
    bibtex_default_style: plain
    default_role: code
    html_static_path: [book/_static]
    html_css_files: [book.css, live.css]
    napoleon_custom_sections: [[Fields, params_style]]
    napoleon_use_param: false # or parameters described together are each listed apart
    napoleon_use_rtype: false
    nb_ipywidgets_js: {}
    nb_merge_streams: true
    nb_render_markdown_format: myst
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
