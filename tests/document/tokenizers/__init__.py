"""Adapters that ask a language's own tokenizer where the comments and strings are.

`run` starts one, protocol.py says how it answers, and catalog.py which language has which.

- Comment marks, quotes and prefixes belong to their region.
- Comments include a shebang, POD and Ruby's =begin.
- Strings include characters, regexes, docstrings, the bodies of here-documents, the path of an
  #include, YAML's quoted and block scalars, and the values of attributes in XML, HTML and JSX.
- Code includes what is interpolated into a string, `#if 0` blocks, YAML's plain scalars, Ruby's
  symbols, and the text between tags.
- Not compared are whitespace, the delimiters of an interpolation, format specs, the opener and
  terminator of a here-document, and what follows __END__. An adapter names what else it leaves out.
"""
