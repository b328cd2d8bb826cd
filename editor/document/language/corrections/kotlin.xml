<corrections>
  <context id="kotlin" include="shared:shebang shared:nesting-comments shared:character shared:quoted-name"
           colours="kotlin@installed">
    <context style="string" start='\$\$"""' end='"{3,}' include="doubled-holes"/>
    <context style="string" start='\$\$"' end='"' end-at-line-end="true"
             include="shared:escape doubled-holes"/>
    <context style="string" start='"""' end='"{3,}' include="holes"/>
    <context style="string" start='"' end='"' end-at-line-end="true" include="shared:escape holes"/>
  </context>
  <context id="holes" include="shared:dollar-name">
    <context class="code" style="special-char" start="\$\{" end="\}" include="nested kotlin"/>
  </context>
  <context id="doubled-holes">
    <context class="code" style="identifier" match="\$\$[^\W\d]\w*"/>
    <context class="code" style="special-char" start="\$\$\{" end="\}" include="nested kotlin"/>
  </context>
  <context id="nested" start="\{" end="\}" include="nested kotlin"/>
</corrections>
