<corrections>
  <context id="fsharp" include="shared:shebang shared:slash-comment comment" colours="fsharp@installed">
    <context style="string" start='\$"""' end='"""' include="holes"/>
    <context style="string" start='"""' end='"""'/>
    <context style="string" start='(?:\$@|@\$)"' end='"' include="c-sharp:two-quotes holes"/>
    <context style="string" start='@"' end='"' include="c-sharp:two-quotes"/>
    <context style="string" start='\$"' end='"' include="shared:escape holes"/>
    <context ref="shared:long-double"/>
    <context style="character" match="(?&lt;![\w'])'(?:[^'\\]|\\.[^'\s]*)'"/>
  </context>
  <!-- (*) is an operator. -->
  <context id="comment" style="comment" start="\(\*(?!\))" end="(?&lt;!\()\*\)" include="comment"
           colours="def:in-comment"/>
  <context id="holes">
    <context style="special-char" match="\{\{"/>
    <context class="code" style="special-char" start="\{" end="\}" include="nested fsharp"/>
  </context>
  <context id="nested" start="\{" end="\}" include="nested fsharp"/>
</corrections>
