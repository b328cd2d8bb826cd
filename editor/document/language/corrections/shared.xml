<corrections>
  <!-- Comments -->
  <context id="shebang" style="comment" first-line-only="true" match="^#!(?!\[).*"/>
  <context id="hash-comment" style="comment" start="#" end-at-line-end="true" colours="def:in-comment"/>
  <context id="slash-comment" style="comment" start="//" end-at-line-end="true" colours="def:in-comment"/>
  <context id="dash-comment" style="comment" start="--" end-at-line-end="true" colours="def:in-comment"/>
  <context id="block-comment" style="comment" start="/\*" end="\*/" colours="def:in-comment"/>
  <context id="nesting-comment" style="comment" start="/\*" end="\*/" include="nesting-comment"
           colours="def:in-comment"/>
  <context id="c-comments" include="slash-comment block-comment"/>
  <context id="nesting-comments" include="slash-comment nesting-comment"/>

  <!-- Strings. A long one may span lines, and a plain one has no escapes. -->
  <context id="escape" style="special-char" match="\\."/>
  <context id="line-break" start="\\$" end="^" joins-lines="true"/>
  <context id="escapes" include="escape line-break"/>
  <context id="double" style="string" start='"' end='"' end-at-line-end="true" include="escapes"/>
  <context id="single" style="string" start="'" end="'" end-at-line-end="true" include="escapes"/>
  <context id="long-double" style="string" start='"' end='"' include="escape"/>
  <context id="long-single" style="string" start="'" end="'" include="escape"/>
  <context id="plain-single" style="string" start="'" end="'"/>
  <context id="triple-double" style="string" start='"""' end='"""' include="escape"/>
  <context id="triple-single" style="string" start="'''" end="'''" include="escape"/>
  <context id="character" style="character" match="'(?:[^'\\]|\\.[^'\s]*)'"/>
  <context id="quoted-name" match="`[^`]*`"/>
  <context id="dollar-name" class="code" style="identifier" match="\$[^\W\d]\w*"/>

  <!-- Where a slash can start a regex, this keeps one after an operand from doing so. -->
  <context id="division" match="(?&lt;=[\w)\]&quot;']|\w!|\+\+|--)\s*/(?![/*])|^\s*/=?\s"/>

  <!-- What follows Perl's q and Ruby's %q. Each ends the context that includes it. -->
  <context id="parentheses" start="\(" end="\)" include="escape parentheses"/>
  <context id="brackets" start="\[" end="\]" include="escape brackets"/>
  <context id="braces" start="\{" end="\}" include="escape braces"/>
  <context id="angles" start="&lt;" end=">" include="escape angles"/>
  <context id="delimited">
    <context start="\(" end="\)[a-z]*" end-parent="true" include="escape parentheses"/>
    <context start="\[" end="\][a-z]*" end-parent="true" include="escape brackets"/>
    <context start="\{" end="\}[a-z]*" end-parent="true" include="escape braces"/>
    <context start="&lt;" end=">[a-z]*" end-parent="true" include="escape angles"/>
    <context start="(\S)" end="\%{1@start}[a-z]*" end-parent="true" include="escape"/>
  </context>

  <!-- What is within {{ }} and {% %}. -->
  <context id="template-tag" include="double single">
    <context start="\{" end="\}" include="template-tag"/>
  </context>

  <!-- Colours -->
  <context id="number" style="number" match="(?&lt;![\w$.])(?:\d|\.\d)(?:[eE][-+]\d|\.\d|\w)*"/>
</corrections>
