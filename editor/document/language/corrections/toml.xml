<corrections>
  <context id="toml" include="shared:hash-comment" colours="words shared:number">
    <context style="string" start='"""' end='"{3,5}' include="shared:escape"/>
    <context style="string" start="'''" end="'{3,5}"/>
    <context style="string" match="'[^']*'?"/>
    <context ref="shared:double"/>
  </context>
  <context id="words">
    <context style="keyword" match="^\s*\[\[?[^\[\],]*\]\]?(?=\s*(?:#|$))"/>
    <context style="type" match="(?&lt;![-\w.])[-\w.]++(?=\s*=)"/>
    <context style="special-constant" match="\b(?:true|false)\b"/>
  </context>
</corrections>
