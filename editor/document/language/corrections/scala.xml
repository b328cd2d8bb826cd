<corrections>
  <context id="scala" include="shared:shebang shared:nesting-comments shared:character shared:quoted-name"
           colours="scala@installed">
    <context style="string" start='\b[a-zA-Z]\w*+"""' end='"{3,}' include="holes"/>
    <context style="string" start='\b[a-zA-Z]\w*+"' end='"' end-at-line-end="true" include="holes">
      <context style="special-char" match="\\[^$]"/>
    </context>
    <context style="string" start='"""' end='"{3,}'/>
    <context ref="shared:double"/>
  </context>
  <context id="holes" include="shared:dollar-name">
    <context style="special-char" match='\$[$"]'/>
    <context class="code" style="special-char" start="\$\{" end="\}" include="nested scala"/>
  </context>
  <context id="nested" start="\{" end="\}" include="nested scala"/>
</corrections>
