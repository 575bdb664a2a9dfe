# Build the library first: cc -shared -fPIC -O2 -I GRAMMAR/src GRAMMAR/src/*.c -o modcfg.so
ruleDirs: [rules]
customLanguages:
  modcfg:
    libraryPath: modcfg.so
    extensions: [mcfg, modcfg]
    # `$` cannot start a word in ModCFG, so ast-grep parses `$NAME` in a pattern as `_NAME`.
    expandoChar: _
