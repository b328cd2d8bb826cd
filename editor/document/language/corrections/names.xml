<names>
  <language id="ansforth94" comments="\ ( )"/>
  <language id="awk" aliases="gawk mawk nawk"/>
  <language id="c" globs="*.i"/>
  <language id="c-sharp" globs="*.csx *.cake" aliases="cs csharp"/>
  <language id="cg" globs="*.hlsl"/>
  <language id="cobol" comments="*>"/>
  <language id="commonlisp" globs="*.lsp *.el" aliases="lisp" comments="; #| |#"/>
  <language id="cpp" globs="*.cppm *.ixx *.ccm *.cxxm *.c++m *.cp *.ii *.ino *.metal" aliases="c++"/>
  <language id="cpphdr" globs="*.hxx *.H *.ipp *.inl *.txx *.tcc"/>
  <language id="csv" no-comments="true"/>
  <language id="desktop" globs="*.service *.socket *.timer *.mount *.target"/>
  <language id="docker"
           globs="Dockerfile.* Dockerfile-* dockerfile Containerfile Containerfile.* *.dockerfile *.Dockerfile *.containerfile"
           aliases="dockerfile"/>
  <language id="dtl" comments="{# #}"/>
  <language id="erlang" globs="*.app.src *.escript rebar.config"/>
  <language id="forth" comments="\ ( )"/>
  <language id="fortran" globs="*.f03 *.f08 *.f77"/>
  <language id="fsharp" globs="*.fs *.fsi *.fsx"/>
  <language id="glsl" globs="*.vert *.frag *.geom *.comp *.tesc *.tese"/>
  <language id="groovy" globs="Jenkinsfile Jenkinsfile.* *.jenkinsfile *.gvy *.gy"/>
  <language id="haskell" globs="*.hsc" aliases="runghc runhaskell"/>
  <language id="html" globs="*.vue *.svelte *.shtml"/>
  <language id="ini"
           globs="setup.cfg .editorconfig .gitconfig .gitmodules .npmrc .flake8 .pylintrc .coveragerc"
           aliases="dosini"/>
  <language id="j" comments="NB."/>
  <language id="js" globs="*.cjs *.jsm *.es6 Jakefile *.js.flow" aliases="javascript node nodejs bun"/>
  <language id="json"
           globs="*.jsonc *.json5 *.jsonl *.ndjson *.jsonld *.webmanifest *.ipynb *.har *.code-workspace .babelrc .eslintrc .jshintrc .swcrc composer.lock flake.lock Pipfile.lock deno.lock"
           aliases="jsonc"/>
  <language id="latex" aliases="tex"/>
  <language id="lua" globs="*.rockspec .luacheckrc" aliases="luajit"/>
  <language id="makefile" globs="Makefile.* makefile.* BSDmakefile Kbuild" aliases="make"/>
  <language id="markdown" globs="*.mdown *.mdx *.Rmd *.qmd"/>
  <language id="meson" globs="meson.options"/>
  <language id="objc" globs="*.m *.mm"/>
  <language id="octave" comments="# #{ #}"/>
  <language id="perl" globs="*.PL *.psgi cpanfile" aliases="cperl"/>
  <language id="php" globs="*.php5 *.php7 *.php8 *.phps *.phpt"/>
  <language id="pkgconfig" comments="#"/>
  <language id="powershell" aliases="pwsh"/>
  <language id="python3"
           globs="*.py *.pyw *.pyx *.pxd *.wsgi *.gyp *.gypi *.bzl *.bazel SConstruct SConscript wscript BUILD WORKSPACE Snakefile Tiltfile"
           aliases="py pypy python"/>
  <language id="r" globs=".Rprofile" aliases="rscript"/>
  <language id="rst" comments=".."/>
  <language id="ruby"
           globs="*.ru *.rbw *.podspec *.jbuilder *.thor Brewfile Fastfile Guardfile Podfile Vagrantfile .irbrc"
           aliases="jruby"/>
  <language id="scala" globs="*.sbt *.sc"/>
  <language id="scheme" globs="*.ss *.sld" aliases="guile"/>
  <language id="sh"
           globs="*.bash *.zsh *.ksh *.dash *.bats *.ebuild *.eclass *.zsh-theme .bash_aliases .bash_login .bash_logout .zshrc .zshenv .zprofile .zlogin .zlogout .kshrc .envrc PKGBUILD APKBUILD *.command .env .env.*"
           aliases="ash bash dash ksh mksh zsh shell shell-script"/>
  <language id="sml" globs="*.sml *.sig"/>
  <language id="spice" comments="*"/>
  <language id="sql" globs="*.ddl *.psql *.pgsql *.mysql"/>
  <language id="tcl" aliases="tclsh wish"/>
  <language id="tera" comments="{# #}"/>
  <language id="toml" globs="Pipfile"/>
  <language id="twig" comments="{# #}"/>
  <language id="typescript" globs="*.mts *.cts" aliases="ts ts-node deno"/>
  <language id="vhdl" globs="*.vhdl"/>
  <language id="xml"
           globs="*.csproj *.fsproj *.vbproj *.vcxproj *.vcxproj.filters *.proj *.props *.targets *.nuspec *.resx *.xaml *.axaml *.ui *.qrc *.plist *.storyboard *.xib *.xsd *.wsdl *.wxs *.pom *.iml *.fxml *.xlf *.xliff *.atom *.gpx *.kml *.opml web.config Web.config app.config App.config packages.config"
           aliases="nxml"/>
  <language id="yaml" globs="*.cff .clang-format .clang-tidy .clangd yarn.lock"/>

  <rival ending=".cl" head="\A\s*[;(]" id="commonlisp"/>
  <rival ending=".d" head="\A\S+\.o\b.*:" id="makefile"/>
  <rival ending=".fs" head="^#version\s" id="glsl"/>
  <rival ending=".fs" head="^\\ |^: " id="forth"/>
  <rival ending=".m" head="\A\s*#+\s(?!\s*(?:import|include|define|if|pragma))" id="octave"/>
  <rival ending=".m" head="\A\s*(?:%|(?:function|classdef|clear|clc|close)\b|[\w.]+\s*=)" id="matlab"/>
  <rival ending=".pl" head="\A\s*(?:%(?!\w+\s*=)|/\*)|^:-" id="prolog"/>
  <rival ending=".pro" head="\A\s*#|^[A-Z_]+\s*\+=|^TEMPLATE\s*="/>
  <rival ending=".ts" head="\A&lt;(?:\?xml|!DOCTYPE)" id="xml"/>
  <rival ending=".v" head="\A\s*\(\*(?![^*]*\*\)\s*module)|^(?:Require|From)\s|^(?:module main$|fn\s)"/>
</names>
