<corrections>
  <context id="groovy" include="shared:shebang shared:c-comments shared:triple-single shared:single"
           colours="groovy@installed">
    <context style="string" start='"""' end='"""' include="shared:escape holes"/>
    <context style="string" start='"' end='"' end-at-line-end="true" include="shared:escapes holes"/>
    <context style="string" start="(?&lt;!\w)\$/" end="/\$">
      <context style="special-char" match="\$[$/]"/>
      <context ref="holes"/>
    </context>
    <context match="\b(?:return|case|assert)\s+(?=/)"/>
    <context ref="shared:division"/>
    <context style="string" start="/(?![/*])(?:(?=.*/)|(?&lt;=~/|~ /|= /))" end="/" include="holes">
      <context style="special-char" match="\\/"/>
    </context>
  </context>
  <context id="holes">
    <context class="code" style="identifier" match="\$[^\W\d]\w*(?:\.[^\W\d]\w*)*"/>
    <context class="code" style="special-char" start="\$\{" end="\}" include="nested groovy"/>
  </context>
  <context id="nested" start="\{" end="\}" include="nested groovy"/>
</corrections>
